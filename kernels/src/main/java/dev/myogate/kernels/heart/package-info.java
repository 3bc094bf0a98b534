/** Internal. Finds heartbeats in a channel of EMG, and takes them out. */
@NullMarked
package dev.myogate.kernels.heart;

import org.jspecify.annotations.NullMarked;
