package dev.myogate.kernels.features;

import dev.myogate.kernels.filter.Biquad;
import dev.myogate.kernels.filter.Butterworth;

/**
 * The power of a raw signal from about 5 to 15 Hz, where a muscle has little, and a heartbeat or a
 * swaying cable most. It filters each step's mean: a first difference, then a second-order
 * low-pass.
 *
 * <p>Units: the signal's, squared. Delay: about 20 ms. Cost: an add a sample, and a biquad a step.
 */
final class SlowEnergy {
    private static final double CORNER_HZ = 11;

    private final Biquad lowpass;
    private final double slope;
    private double sum;
    private int samples;
    private double previous = Double.NaN;
    private double inner1;
    private double inner2;
    private double last;

    SlowEnergy(double stepsPerSecond) {
        lowpass = Butterworth.lowpass(CORNER_HZ, 2, stepsPerSecond).sections().get(0);
        slope = stepsPerSecond / (2 * Math.PI * CORNER_HZ);
    }

    void accept(double raw) {
        sum += raw;
        samples++;
    }

    /** Returns it as of the step that ends, and begins the next. */
    double endStep() {
        double mean = sum / samples,
                change = Double.isNaN(previous) ? 0 : slope * (mean - previous);
        // The addend keeps silence from decaying into subnormals.
        double inner = change + 1e-100 - lowpass.a1() * inner1 - lowpass.a2() * inner2;
        double out = lowpass.b0() * (inner + 2 * inner1 + inner2);
        inner2 = inner1;
        inner1 = inner;
        previous = mean;
        sum = 0;
        samples = 0;
        // With its own slope as the other phase, a wave's power does not dip at each zero crossing.
        double rate = slope * (out - last);
        last = out;
        return out * out + rate * rate;
    }

    void reset() {
        previous = Double.NaN;
        inner1 = 0;
        inner2 = 0;
        last = 0;
    }
}
