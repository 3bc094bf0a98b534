package dev.myogate.kernels.envelope;

import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Range;
import java.util.Arrays;

/**
 * {@code y[n] = (x[n] + ... + x[n-N+1]) / N}.
 *
 * <p>Units: unchanged. Delay: {@code (N - 1) / 2} samples. Cost: constant, one division a sample.
 * In fixed point the sum is exact and the result cannot saturate.
 */
public record MovingAverage(int window) implements FixedStage {
    public static final int MAX_WINDOW = 1 << 18;
    public static final Range WINDOW_RANGE = new Range(1, MAX_WINDOW);

    public MovingAverage {
        WINDOW_RANGE.require("window", window);
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return new FloatMean(channels, window, false);
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        return new FixedMean(channels, window);
    }

    @Override
    public double delay() {
        return (window - 1) / 2.0;
    }

    private static final class FixedMean extends WindowKernel<int[]> {
        private final int[][] history;
        private final long[] sums;

        FixedMean(int channels, int window) {
            super(window);
            history = new int[channels][window];
            sums = new long[channels];
        }

        @Override
        void start(int channel, int[] samples) {
            Arrays.fill(history[channel], samples[0]);
            sums[channel] = (long) samples[0] * window;
        }

        @Override
        void filter(int channel, int[] samples, int from, int to, int slot) {
            int[] past = history[channel];
            long sum = sums[channel];
            for (int i = from; i < to; i++, slot++) {
                sum += (long) samples[i] - past[slot];
                past[slot] = samples[i];
                samples[i] = (int) Math.floorDiv(sum + window / 2, window);
            }
            sums[channel] = sum;
        }
    }
}
