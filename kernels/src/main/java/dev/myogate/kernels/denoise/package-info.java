/**
 * Internal. Stages that take broadband noise out of raw EMG, and the noise estimate that they
 * share.
 */
@NullMarked
package dev.myogate.kernels.denoise;

import org.jspecify.annotations.NullMarked;
