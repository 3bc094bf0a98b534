package dev.myogate.runtime.pipeline;

import java.util.Arrays;

/**
 * Follows {@code (a - rest) / (full - rest)}, where {@code a} is the smoothed magnitude of the
 * detector's input.
 */
final class EffortShares {
    /** Keeps silence from decaying into subnormals. */
    private static final double FLOOR = 1e-100;

    private final Plan.Effort plan;
    private final double gain;
    private final double[] amplitudes;

    EffortShares(Plan.Effort plan, int width) {
        this.plan = plan;
        gain = -StrictMath.expm1(-1.0 / plan.smoothing());
        amplitudes = new double[width];
    }

    void accept(double[][] block, int frame) {
        for (int channel = 0; channel < amplitudes.length; channel++) {
            amplitudes[channel] +=
                    gain * (Math.abs(block[channel][frame]) + FLOOR - amplitudes[channel]);
        }
    }

    double of(int channel) {
        return (amplitudes[channel] - plan.rest(channel))
                / (plan.full(channel) - plan.rest(channel));
    }

    /** Returns one share, from the sums over the channels. */
    double pooled() {
        double excess = 0, range = 0;
        for (int channel = 0; channel < amplitudes.length; channel++) {
            excess += amplitudes[channel] - plan.rest(channel);
            range += plan.full(channel) - plan.rest(channel);
        }
        return excess / range;
    }

    void forgetSignal() {
        Arrays.fill(amplitudes, 0);
    }
}
