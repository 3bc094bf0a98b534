/** Internal. Runs a source on a thread of its own, and hands its samples to others. */
@NullMarked
package dev.myogate.runtime.acquire;

import org.jspecify.annotations.NullMarked;
