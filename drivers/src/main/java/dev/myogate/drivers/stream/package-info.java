/** Internal. Samples on the move: channels, frames, gaps, and the sources and sinks of them. */
@NullMarked
package dev.myogate.drivers.stream;

import org.jspecify.annotations.NullMarked;
