package dev.myogate.kernels.filter;

import java.util.Arrays;

/**
 * The power at a few frequencies over one window, by {@code s[n] = x[n] + 2 cos(w) s[n-1] -
 * s[n-2]}. The window's first sample is taken off the others, so that an offset does not leak in.
 *
 * <p>Units: the signal's squared, times samples squared. Delay: the window. Cost: one multiply for
 * each frequency and sample.
 */
public final class Goertzel {
    private final double[] coefficients;
    private final double[] last;
    private final double[] beforeLast;
    private int samples;
    private double offset;

    public Goertzel(double rateHz, double... frequenciesHz) {
        coefficients =
                Arrays.stream(frequenciesHz)
                        .map(hz -> 2 * StrictMath.cos(2 * Math.PI * hz / rateHz))
                        .toArray();
        last = new double[coefficients.length];
        beforeLast = new double[coefficients.length];
    }

    public void accept(double sample) {
        if (samples++ == 0) {
            offset = sample;
        }
        for (int k = 0; k < coefficients.length; k++) {
            double next = sample - offset + coefficients[k] * last[k] - beforeLast[k];
            beforeLast[k] = last[k];
            last[k] = next;
        }
    }

    /** Returns how many samples the present window holds. */
    public int samples() {
        return samples;
    }

    /** Returns the squared magnitude of the transform at the frequency with this index. */
    public double power(int k) {
        return last[k] * last[k] + beforeLast[k] * (beforeLast[k] - coefficients[k] * last[k]);
    }

    public void startWindow() {
        samples = 0;
        Arrays.fill(last, 0);
        Arrays.fill(beforeLast, 0);
    }
}
