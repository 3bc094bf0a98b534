package dev.myogate.kernels.features;

import dev.myogate.kernels.filter.Biquad;
import dev.myogate.kernels.filter.Butterworth;

/** The mean square of a signal below and above a crossover, by second-order Butterworth filters. */
final class BandSplitter {
    private final Biquad lowpass;
    private final double highGain;
    private double inner1;
    private double inner2;
    private double lowSum;
    private double highSum;
    private int samples;

    BandSplitter(double crossoverHz, double rateHz) {
        lowpass = Butterworth.lowpass(crossoverHz, 2, rateHz).sections().get(0);
        highGain = Butterworth.highpass(crossoverHz, 2, rateHz).sections().get(0).b0();
    }

    /** Takes a sample, and returns its part above the crossover. */
    double accept(double sample) {
        // The two filters have the same poles, so one recursion serves both.
        double inner = sample - lowpass.a1() * inner1 - lowpass.a2() * inner2;
        double low = lowpass.b0() * (inner + 2 * inner1 + inner2);
        double high = highGain * (inner - 2 * inner1 + inner2);
        inner2 = inner1;
        inner1 = inner;
        lowSum += low * low;
        highSum += high * high;
        samples++;
        return high;
    }

    /** Returns the mean square since the step began, of band 0 (low) or 1 (high). */
    double energy(int band) {
        return (band == 0 ? lowSum : highSum) / samples;
    }

    void startStep() {
        lowSum = 0;
        highSum = 0;
        samples = 0;
    }

    void reset() {
        inner1 = 0;
        inner2 = 0;
        startStep();
    }
}
