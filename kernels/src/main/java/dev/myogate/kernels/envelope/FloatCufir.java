package dev.myogate.kernels.envelope;

import java.util.Arrays;

/**
 * {@link Cufir} on doubles. Rounding errors in running moments grow without bound, so a second set
 * starts afresh with every pass through the history and then replaces the first.
 */
final class FloatCufir extends WindowKernel<double[]> {
    private final double[] weights;
    private final double pairs;
    private final double[][] history;
    private final double[][] running;
    private final double[][] fresh;

    FloatCufir(int channels, int horizon, double[] weights) {
        super(horizon);
        this.weights = weights;
        pairs = horizon * (horizon - 1.0) / 2;
        history = new double[channels][horizon];
        running = new double[channels][3];
        fresh = new double[channels][3];
    }

    @Override
    void start(int channel, double[] samples) {
        double y = samples[0];
        Arrays.fill(history[channel], y);
        running[channel][0] = y * window;
        running[channel][1] = y * pairs;
        running[channel][2] = y * pairs * (window - 2) / 3;
        Arrays.fill(fresh[channel], 0);
    }

    @Override
    void filter(int channel, double[] samples, int from, int to, int slot) {
        double[] past = history[channel], s = running[channel], f = fresh[channel], w = weights;
        double s0 = s[0], s1 = s[1], s2 = s[2], f0 = f[0], f1 = f[1], f2 = f[2];
        for (int i = from; i < to; i++, slot++) {
            double y = samples[i];
            double oldest = past[slot];
            past[slot] = y;
            s2 += s1 - pairs * oldest;
            s1 += s0 - window * oldest;
            s0 += y - oldest;
            f2 += f1;
            f1 += f0;
            f0 += y;
            samples[i] = w[0] * s0 + w[1] * s1 + w[2] * s2 + w[3] * y + w[4] * oldest;
        }
        s[0] = s0;
        s[1] = s1;
        s[2] = s2;
        f[0] = f0;
        f[1] = f1;
        f[2] = f2;
    }

    @Override
    void wrapped(int channel) {
        System.arraycopy(fresh[channel], 0, running[channel], 0, 3);
        Arrays.fill(fresh[channel], 0);
    }
}
