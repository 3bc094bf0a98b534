package dev.myogate.kernels.denoise;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.math.Symlet;

/**
 * Shrinks the detail coefficients of a {@link Symlet} transform; the approximation passes. Under
 * the median rule, sigma is the finest level's.
 *
 * <p>Cost: 40 multiplies a sample.
 */
public final class WaveletShrinkage implements Denoiser.DenoisingMethod {
    public static final Range LEVELS_RANGE = new Range(1, 16);

    private final int levels;
    private final Shrinkage shrinkage;
    private final Symlet transform;
    private final double[] scratch;

    private WaveletShrinkage(int levels, Shrinkage shrinkage, int block) {
        this.levels = levels;
        this.shrinkage = shrinkage;
        transform = new Symlet(block, levels);
        scratch = new double[block];
    }

    public static Stage stage(int levels, Shrinkage shrinkage, int block, double rateHz) {
        LEVELS_RANGE.require("levels", levels);
        return new Denoiser(
                block,
                shrinkage.noise(),
                rateHz,
                () -> new WaveletShrinkage(levels, shrinkage, block));
    }

    /** Returns the levels that leave an approximation below about 16 Hz. */
    public static int levelsFor(double rateHz) {
        return Math.max(1, Math.min(16, Math.getExponent(rateHz / 16)));
    }

    @Override
    public void apply(double[] x, int n, NoiseMeter noise) {
        transform.decompose(x, 0, n);
        boolean median = shrinkage.noise() == NoiseModel.MEDIAN;
        double finest =
                median
                        ? Shrinkage.medianSigma(transform.detail(1), transform.length(1), scratch)
                        : 0;
        for (int level = 1; level <= levels; level++) {
            double top = Math.scalb(1.0, -level);
            double threshold =
                    shrinkage.threshold(
                            median ? finest : Math.sqrt(noise.between(top / 2, top)), n);
            double[] detail = transform.detail(level);
            for (int i = 0; i < transform.length(level); i++) {
                detail[i] *= shrinkage.rule().gain(Math.abs(detail[i]), threshold);
            }
        }
        transform.reconstruct(x);
    }
}
