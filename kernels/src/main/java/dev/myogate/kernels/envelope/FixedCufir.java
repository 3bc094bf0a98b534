package dev.myogate.kernels.envelope;

import dev.myogate.kernels.dsp.FixedPoint;
import java.util.Arrays;

/**
 * {@link Cufir} on 32-bit samples. The moments are exact 64-bit integers, so they never drift.
 *
 * <p>Each term is shifted up to fill 64 bits, and the upper half of its product with a 64-bit
 * weight is summed with up to 16 fraction bits. The output saturates. A moment that has no weight
 * may wrap, harmlessly.
 */
final class FixedCufir extends WindowKernel<int[]> {
    private final FixedPoint format = new FixedPoint();
    private final long[] weights = new long[5];
    private final int[] shifts = new int[5];
    private final int fractionBits;
    private final long pairs;
    private final long triples;
    private final int[][] history;
    private final long[][] moments;

    FixedCufir(int channels, int horizon, double[] realWeights) {
        super(horizon);
        pairs = (long) horizon * (horizon - 1) / 2;
        triples = pairs * (horizon - 2) / 3;
        history = new int[channels][horizon];
        moments = new long[channels][3];

        long[] samplesInTerm = {horizon, pairs, Math.max(1, triples), 1, 1};
        double largestGain = 1;
        for (int j = 0; j < weights.length; j++) {
            shifts[j] = Math.max(0, Long.numberOfLeadingZeros(samplesInTerm[j]) - 32);
            largestGain =
                    Math.max(largestGain, Math.abs(realWeights[j]) * (double) samplesInTerm[j]);
        }
        fractionBits = Math.min(16, 27 - Math.getExponent(largestGain));
        for (int j = 0; j < weights.length; j++) {
            weights[j] = Math.round(Math.scalb(realWeights[j], 64 + fractionBits - shifts[j]));
        }
    }

    @Override
    void start(int channel, int[] samples) {
        long y = samples[0];
        Arrays.fill(history[channel], samples[0]);
        moments[channel][0] = y * window;
        moments[channel][1] = y * pairs;
        moments[channel][2] = y * triples;
    }

    @Override
    void filter(int channel, int[] samples, int from, int to, int slot) {
        int[] past = history[channel];
        long[] s = moments[channel];
        long s0 = s[0], s1 = s[1], s2 = s[2];
        long half = 1L << (fractionBits - 1);
        for (int i = from; i < to; i++, slot++) {
            long y = samples[i];
            long oldest = past[slot];
            past[slot] = samples[i];
            s2 += s1 - pairs * oldest;
            s1 += s0 - window * oldest;
            s0 += y - oldest;
            long sum = term(0, s0) + term(1, s1) + term(2, s2) + term(3, y) + term(4, oldest);
            samples[i] = format.saturate((sum + half) >> fractionBits);
        }
        s[0] = s0;
        s[1] = s1;
        s[2] = s2;
    }

    private long term(int j, long value) {
        return Math.multiplyHigh(value << shifts[j], weights[j]);
    }

    @Override
    public long saturations() {
        return format.saturations();
    }
}
