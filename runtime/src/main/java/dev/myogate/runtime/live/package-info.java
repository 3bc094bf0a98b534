/** Internal. The running gateway: its threads, the queues between them, and its terminal view. */
@NullMarked
package dev.myogate.runtime.live;

import org.jspecify.annotations.NullMarked;
