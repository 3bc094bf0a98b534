/** Internal. Stages that turn a signal into its amplitude or energy. */
@NullMarked
package dev.myogate.kernels.envelope;

import org.jspecify.annotations.NullMarked;
