package dev.myogate.kernels.envelope;

import java.util.Arrays;

/**
 * The trailing mean of doubles, or the root of the trailing mean of their squares.
 *
 * <p>A running sum of doubles drifts, so a second sum starts afresh with every pass through the
 * history and then replaces the first.
 */
final class FloatMean extends WindowKernel<double[]> {
    private final boolean ofSquares;
    private final double[][] history;
    private final double[] running;
    private final double[] fresh;

    FloatMean(int channels, int window, boolean ofSquares) {
        super(window);
        this.ofSquares = ofSquares;
        history = new double[channels][window];
        running = new double[channels];
        fresh = new double[channels];
    }

    @Override
    void start(int channel, double[] samples) {
        double term = ofSquares ? samples[0] * samples[0] : samples[0];
        Arrays.fill(history[channel], term);
        running[channel] = term * window;
        fresh[channel] = 0;
    }

    @Override
    void filter(int channel, double[] samples, int from, int to, int slot) {
        double[] past = history[channel];
        double sum = running[channel];
        double freshSum = fresh[channel];
        for (int i = from; i < to; i++, slot++) {
            double term = ofSquares ? samples[i] * samples[i] : samples[i];
            sum += term - past[slot];
            freshSum += term;
            past[slot] = term;
            samples[i] = ofSquares ? Math.sqrt(Math.max(0, sum / window)) : sum / window;
        }
        running[channel] = sum;
        fresh[channel] = freshSum;
    }

    @Override
    void wrapped(int channel) {
        running[channel] = fresh[channel];
        fresh[channel] = 0;
    }
}
