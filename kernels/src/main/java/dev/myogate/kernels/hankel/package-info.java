/** Internal. Low-rank Hankel reconstruction fused with a linear prediction, fitted or frozen. */
@NullMarked
package dev.myogate.kernels.hankel;

import org.jspecify.annotations.NullMarked;
