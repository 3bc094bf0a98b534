package dev.myogate.kernels.denoise;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.math.Vectors;

/**
 * A thresholding rule, with the threshold {@code T = scale sigma sqrt(2 ln N)} for a block of N
 * samples.
 */
public record Shrinkage(Rule rule, NoiseModel noise, double scale) {
    public static final Range SCALE_RANGE = new Range(0, 100);
    public static final Range AVERAGES_RANGE = new Range(1, 100);

    private static final double SCAD_KNEE = 3.7;

    /** What becomes of a magnitude above T. One below it is removed. */
    public enum Rule {
        /** It loses T. */
        SOFT,
        /** It stays. */
        HARD,
        /** It loses T up to 2 T, nothing from 3.7 T, and a linear share between. */
        SCAD,
        /**
         * It loses T² over itself, where it is the amplitude of the mode around it. That is
         * Wiener's gain.
         */
        POOLED;

        /** Returns the factor on a value of this magnitude. */
        double gain(double magnitude, double threshold) {
            if (magnitude <= threshold) {
                return 0;
            }
            double ratio = threshold / magnitude;
            return switch (this) {
                case SOFT -> 1 - ratio;
                case HARD -> 1;
                case POOLED -> 1 - ratio * ratio;
                case SCAD ->
                        ratio >= 0.5
                                ? 1 - ratio
                                : Math.min(
                                        1, (SCAD_KNEE - 1 - SCAD_KNEE * ratio) / (SCAD_KNEE - 2));
            };
        }
    }

    public Shrinkage {
        SCALE_RANGE.require("scale", scale);
    }

    double threshold(double sigma, int n) {
        return scale * sigma * Math.sqrt(2 * StrictMath.log(n));
    }

    /** Returns the standard deviation of Gaussian noise that has these values' median magnitude. */
    static double medianSigma(double[] x, int n, double[] scratch) {
        for (int i = 0; i < n; i++) {
            scratch[i] = Math.abs(x[i]);
        }
        return Vectors.median(scratch, n) / 0.6745;
    }
}
