package dev.myogate.kernels.denoise;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.math.Vectors;

/**
 * Empirical mode decomposition, then {@linkplain IntervalThresholding interval thresholding}. A
 * mode is what remains after the mean of the cubic splines through the maxima and the minima has
 * been taken off {@code sifts} times. The trend that is left after the last mode passes untouched.
 *
 * <p>Cost: two splines for each mode, sift and average.
 */
public record Emd(int modes, int sifts) {
    public static final Range MODES_RANGE = new Range(1, 32);
    public static final Range SIFTS_RANGE = new Range(1, 100);

    public Emd {
        MODES_RANGE.require("modes", modes);
        SIFTS_RANGE.require("sifts", sifts);
    }

    public Stage stage(Shrinkage shrinkage, int averages, int block, double rateHz) {
        return IntervalThresholding.stage(
                () -> new Sifted(this, block), shrinkage, averages, block, rateHz);
    }

    private static final class Sifted implements Modes {
        private final int sifts;
        private final double[][] modes;
        private final ExtremaSpline upper;
        private final ExtremaSpline lower;

        Sifted(Emd design, int block) {
            sifts = design.sifts();
            modes = new double[design.modes()][block];
            upper = new ExtremaSpline(1, block);
            lower = new ExtremaSpline(-1, block);
        }

        @Override
        public int split(double[] x, int n) {
            for (int k = 0; k < modes.length; k++) {
                double[] mode = modes[k];
                System.arraycopy(x, 0, mode, 0, n);
                int sift = 0;
                for (; sift < sifts && upper.fit(mode, n) && lower.fit(mode, n); sift++) {
                    upper.subtractHalf(mode, n);
                    lower.subtractHalf(mode, n);
                }
                if (sift == 0) {
                    return k;
                }
                Vectors.addScaled(x, -1, mode, n);
            }
            return modes.length;
        }

        @Override
        public double[] mode(int index) {
            return modes[index];
        }

        @Override
        public int highest() {
            return 0;
        }

        /**
         * Sifting acts as a bank of octave filters, so a mode holds the octave about its own
         * frequency.
         */
        @Override
        public double noiseIn(int index, int n, NoiseMeter noise) {
            int crossings = 0;
            for (int i = 1; i < n; i++) {
                crossings += (modes[index][i] < 0) == (modes[index][i - 1] < 0) ? 0 : 1;
            }
            double low = 0.5 * crossings / n / Math.sqrt(2);
            return 2 * low * noise.between(low, 2 * low);
        }
    }
}
