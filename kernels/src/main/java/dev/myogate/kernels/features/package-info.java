/** Internal. Numbers that describe the recent past of one channel, for a classifier. */
@NullMarked
package dev.myogate.kernels.features;

import org.jspecify.annotations.NullMarked;
