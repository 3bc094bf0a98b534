package dev.myogate.kernels.features;

import java.util.Arrays;

/**
 * The energy that is not mains hum: the lesser mean square of {@code x[n] - 2 cos(w L) x[n-L] +
 * x[n-2L]} for 50 and for 60 Hz, where L is about half a period.
 *
 * <p>That has a near-double zero on the mains and on each odd harmonic, so it also takes out hum
 * that grows or fades, and a notch's ringing. Unlike a notch it has nothing to settle, and is over
 * a burst within one period.
 *
 * <p>Units: the signal's, squared; white noise keeps its power. Delay: half a period. Cost: four
 * multiplies a sample.
 */
final class HumlessEnergy {
    /** Which null is right is judged over about this many steps. */
    private static final double MEMORY_STEPS = 3;

    private final double[] past;
    private final int mask;
    private final int lag50;
    private final int lag60;
    private final double tap50;
    private final double tap60;
    private int position;
    private int samples;
    private double sum50;
    private double sum60;
    private double recent50;
    private double recent60;

    HumlessEnergy(double rateHz) {
        lag50 = (int) Math.max(1, Math.round(rateHz / 100));
        lag60 = (int) Math.max(1, Math.round(rateHz / 120));
        tap50 = -2 * StrictMath.cos(2 * Math.PI * 50 * lag50 / rateHz);
        tap60 = -2 * StrictMath.cos(2 * Math.PI * 60 * lag60 / rateHz);
        past = new double[2 * Integer.highestOneBit(2 * lag50)];
        mask = past.length - 1;
    }

    void accept(double sample) {
        position = (position + 1) & mask;
        int at = position;
        past[at] = sample;
        double a = sample + tap50 * past[(at - lag50) & mask] + past[(at - 2 * lag50) & mask];
        double b = sample + tap60 * past[(at - lag60) & mask] + past[(at - 2 * lag60) & mask];
        sum50 += a * a;
        sum60 += b * b;
        samples++;
    }

    /** Returns the energy of the step that ends, and begins the next. */
    double endStep() {
        double a = sum50 / samples / (2 + tap50 * tap50), b = sum60 / samples / (2 + tap60 * tap60);
        // The addend keeps silence from decaying into subnormals.
        recent50 += (a + 1e-200 - recent50) / MEMORY_STEPS;
        recent60 += (b + 1e-200 - recent60) / MEMORY_STEPS;
        sum50 = 0;
        sum60 = 0;
        samples = 0;
        return recent50 < recent60 ? a : b;
    }

    void reset() {
        Arrays.fill(past, 0);
        sum50 = 0;
        sum60 = 0;
        samples = 0;
    }
}
