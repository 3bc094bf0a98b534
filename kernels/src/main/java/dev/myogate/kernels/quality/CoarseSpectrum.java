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
    private static final int TOGETHER = 4;

    private final double[] taper;
    private final double[] coefficients;
    private final double[] tapered;
    private final double[] power;

    CoarseSpectrum(int window, double rateHz) {
        taper = new double[window];
        Arrays.setAll(
                taper,
                i ->
                        (1 - StrictMath.cos(2 * Math.PI * (i + 0.5) / window))
                                * Math.sqrt(2)
                                / window);
        power = new double[1 + (int) (Math.min(450, 0.45 * rateHz) / BIN_HZ)];
        coefficients = new double[power.length + TOGETHER - 1];
        Arrays.setAll(
                coefficients,
                bin -> 2 * StrictMath.cos(2 * Math.PI * (bin == 0 ? 0.5 : bin) * BIN_HZ / rateHz));
        tapered = new double[window];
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
        for (int i = 0; i < x.length; i++) {
            tapered[i] = taper[i] * (x[i] - mean - slope * (i - middle));
        }
        for (int bin = 0; bin < power.length; bin += TOGETHER) {
            measureFrom(bin);
        }
        return power;
    }

    /** Runs four bins at once: their states stay in registers, and no sum waits for itself. */
    private void measureFrom(int bin) {
        double ka = coefficients[bin],
                kb = coefficients[bin + 1],
                kc = coefficients[bin + 2],
                kd = coefficients[bin + 3];
        double a1 = 0, a2 = 0, b1 = 0, b2 = 0, c1 = 0, c2 = 0, d1 = 0, d2 = 0;
        for (double sample : tapered) {
            double a = sample + ka * a1 - a2, b = sample + kb * b1 - b2;
            double c = sample + kc * c1 - c2, d = sample + kd * d1 - d2;
            a2 = a1;
            a1 = a;
            b2 = b1;
            b1 = b;
            c2 = c1;
            c1 = c;
            d2 = d1;
            d1 = d;
        }
        finish(bin, a1, a2);
        finish(bin + 1, b1, b2);
        finish(bin + 2, c1, c2);
        finish(bin + 3, d1, d2);
    }

    private void finish(int bin, double last, double beforeLast) {
        if (bin < power.length) {
            power[bin] = last * last + beforeLast * (beforeLast - coefficients[bin] * last);
        }
    }
}
