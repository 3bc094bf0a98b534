package dev.myogate.kernels.quality;

import java.util.Arrays;

/**
 * The power of a window at 5 Hz and at every 10 Hz up to 450, by Goertzel's recurrence, after its
 * straight trend is taken off and under a Hann taper. Over 200 ms, neighbours do not leak into each
 * other.
 *
 * <p>Units: the signal's squared; a sine on a bin gives its mean square. Cost: 46 multiplies a
 * sample; no allocation, and no FFT library to load.
 */
final class CoarseSpectrum {
    static final double BIN_HZ = 10;

    private final double[] taper;
    private final double[] coefficients;
    private final double[] last;
    private final double[] beforeLast;
    private final double[] power;

    CoarseSpectrum(int window, double rateHz) {
        taper = new double[window];
        Arrays.setAll(
                taper,
                i ->
                        (1 - StrictMath.cos(2 * Math.PI * (i + 0.5) / window))
                                * Math.sqrt(2)
                                / window);
        coefficients = new double[1 + (int) (Math.min(450, 0.45 * rateHz) / BIN_HZ)];
        Arrays.setAll(
                coefficients,
                bin -> 2 * StrictMath.cos(2 * Math.PI * (bin == 0 ? 0.5 : bin) * BIN_HZ / rateHz));
        last = new double[coefficients.length];
        beforeLast = new double[coefficients.length];
        power = new double[coefficients.length];
    }

    int bins() {
        return power.length;
    }

    /** Returns the powers, in an array that is reused. */
    double[] of(double[] x) {
        // The trend is fitted under the taper too, or a strong sine would tilt it and so leak.
        double middle = (x.length - 1) / 2.0, sum = 0, moment = 0, spread = 0;
        for (int i = 0; i < x.length; i++) {
            sum += taper[i] * (x[i] - x[0]);
            moment += taper[i] * (x[i] - x[0]) * (i - middle);
            spread += taper[i] * (i - middle) * (i - middle);
        }
        double mean = x[0] + sum / Math.sqrt(2), slope = moment / spread;
        Arrays.fill(last, 0);
        Arrays.fill(beforeLast, 0);
        for (int i = 0; i < x.length; i++) {
            advance(taper[i] * (x[i] - mean - slope * (i - middle)));
        }
        for (int bin = 0; bin < power.length; bin++) {
            power[bin] =
                    last[bin] * last[bin]
                            + beforeLast[bin] * (beforeLast[bin] - coefficients[bin] * last[bin]);
        }
        return power;
    }

    private void advance(double sample) {
        for (int bin = 0; bin < last.length; bin++) {
            double next = sample + coefficients[bin] * last[bin] - beforeLast[bin];
            beforeLast[bin] = last[bin];
            last[bin] = next;
        }
    }
}
