/** Bounded queues between threads, where the sender never waits. */
@NullMarked
package dev.myogate.runtime.relay;

import org.jspecify.annotations.NullMarked;
