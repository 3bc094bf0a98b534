/** Internal. Stages that turn a signal into its amplitude or energy, or smooth that. */
@NullMarked
package dev.myogate.kernels.envelope;

import org.jspecify.annotations.NullMarked;
