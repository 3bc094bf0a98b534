package dev.myogate.kernels.envelope;

import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Range;
import java.util.Arrays;

/**
 * {@code y[n] = sqrt((x[n]^2 + ... + x[n-N+1]^2) / N)}.
 *
 * <p>Units: unchanged. Delay: {@code (N - 1) / 2} samples. Cost: constant, one square root a
 * sample. In fixed point the sum of squares is exact, in two words, and the result cannot saturate.
 * The root is taken in IEEE arithmetic, which rounds alike on every CPU.
 */
public record Rms(int window) implements FixedStage {
    public static final Range WINDOW_RANGE = new Range(1, MovingAverage.MAX_WINDOW);

    public Rms {
        WINDOW_RANGE.require("window", window);
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return new FloatMean(channels, window, true);
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        return new FixedRms(channels, window);
    }

    @Override
    public double delay() {
        return (window - 1) / 2.0;
    }

    private static final class FixedRms extends WindowKernel<int[]> {
        private static final long LOW_WORD = 0xFFFF_FFFFL;

        private final int[][] history;
        private final long[] highSums;
        private final long[] lowSums;

        FixedRms(int channels, int window) {
            super(window);
            history = new int[channels][window];
            highSums = new long[channels];
            lowSums = new long[channels];
        }

        @Override
        void start(int channel, int[] samples) {
            Arrays.fill(history[channel], samples[0]);
            long square = (long) samples[0] * samples[0];
            highSums[channel] = (square >> 32) * window;
            lowSums[channel] = (square & LOW_WORD) * window;
        }

        @Override
        void filter(int channel, int[] samples, int from, int to, int slot) {
            int[] past = history[channel];
            long high = highSums[channel];
            long low = lowSums[channel];
            double share = 1.0 / window;
            for (int i = from; i < to; i++, slot++) {
                long entering = (long) samples[i] * samples[i];
                long leaving = (long) past[slot] * past[slot];
                high += (entering >> 32) - (leaving >> 32);
                low += (entering & LOW_WORD) - (leaving & LOW_WORD);
                past[slot] = samples[i];
                samples[i] = (int) (Math.sqrt((high * 0x1p32 + (double) low) * share) + 0.5);
            }
            highSums[channel] = high;
            lowSums[channel] = low;
        }
    }
}
