/** Internal. What can happen in a stream, how it passes between threads, and how it is written. */
@NullMarked
package dev.myogate.runtime.event;

import org.jspecify.annotations.NullMarked;
