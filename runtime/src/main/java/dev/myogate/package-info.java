/**
 * The public API, which later releases keep: push samples into an {@link dev.myogate.EmgStream},
 * and receive {@link dev.myogate.Event}s; or run a whole {@link dev.myogate.EmgGateway}. Every
 * package below this one is internal.
 */
@NullMarked
package dev.myogate;

import org.jspecify.annotations.NullMarked;
