/** Internal. What is wrong with a channel's raw signal, and how strong and tired its muscle is. */
@NullMarked
package dev.myogate.kernels.quality;

import org.jspecify.annotations.NullMarked;
