/** Internal. Transforms and algebra that the stages share, with their workspace sized up front. */
@NullMarked
package dev.myogate.kernels.math;

import org.jspecify.annotations.NullMarked;
