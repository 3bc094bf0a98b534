package dev.myogate.kernels.denoise;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;

/**
 * Variational mode decomposition (Dragomiretskiy and Zosso) without a multiplier, then {@linkplain
 * IntervalThresholding interval thresholding}. Each sweep sets, for each mode in turn,
 *
 * <pre>
 * u_k(f) = (x(f) - the other modes) / (1 + alpha (f - f_k)^2),  f_k = the centroid of u_k^2,</pre>
 *
 * with f in cycles a sample. The block is mirrored at its ends, so its spectrum is a real cosine
 * transform. Except under the median rule, the residual is shared out among the modes and not lost.
 *
 * <p>Cost: a division for each sample, mode, sweep and average.
 *
 * @param tolerance sweeps stop when the modes' squared relative changes sum to less
 */
public record Vmd(int modes, double alpha, int maxSweeps, double tolerance) {
    public static final Range MODES_RANGE = new Range(1, 32);
    public static final Range ALPHA_RANGE = new Range(1, 1e9);
    public static final Range MAX_SWEEPS_RANGE = new Range(1, 2000);
    public static final Range TOLERANCE_RANGE = new Range(0, 1);

    public Vmd {
        MODES_RANGE.require("modes", modes);
        ALPHA_RANGE.require("alpha", alpha);
        MAX_SWEEPS_RANGE.require("max_sweeps", maxSweeps);
        TOLERANCE_RANGE.require("tolerance", tolerance);
    }

    public Stage stage(Shrinkage shrinkage, int averages, int block, double rateHz) {
        boolean keepResidual = shrinkage.noise() != NoiseModel.MEDIAN;
        return IntervalThresholding.stage(
                () -> new VariationalModes(this, keepResidual, block),
                shrinkage,
                averages,
                block,
                rateHz);
    }
}
