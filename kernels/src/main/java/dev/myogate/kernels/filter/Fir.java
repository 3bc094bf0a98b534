package dev.myogate.kernels.filter;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Lanes;
import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.SlidingLane;
import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * {@code y[n] = sum over k of taps[k] x[n + lookAhead - k]}, with the first and last samples
 * repeated beyond the ends.
 *
 * <p>Units: unchanged. Cost: a multiply a tap. In fixed point the taps are scaled so that their
 * magnitudes sum to at most 2^30; the 64-bit sum then cannot overflow, and the output saturates.
 */
public final class Fir implements FixedStage {
    private static final double MAX_GAIN = 1 << 10;

    /** The oldest sample's first. */
    private final double[] taps;

    private final int lookAhead;
    private final int shift;

    public Fir(double[] newestFirst, int lookAhead) {
        taps = new double[newestFirst.length];
        Arrays.setAll(taps, i -> newestFirst[newestFirst.length - 1 - i]);
        this.lookAhead = lookAhead;
        double gain = Arrays.stream(taps).map(Math::abs).sum();
        if (!(gain <= MAX_GAIN)) {
            throw new ParameterException(
                    "taps",
                    "their magnitudes sum to " + plain(gain),
                    "keep that under " + plain(MAX_GAIN));
        }
        shift = 29 - Math.getExponent(Math.max(1, gain));
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return Lanes.ofFloat(
                channels,
                lookAhead,
                () ->
                        new SlidingLane.FloatSlidingLane(taps.length) {
                            @Override
                            protected double output(double[] x, int oldest) {
                                return Vectors.dot(taps, 0, x, oldest, taps.length);
                            }
                        });
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        int[] rounded = roundedTaps();
        return Lanes.ofFixed(
                channels,
                lookAhead,
                () ->
                        new SlidingLane.FixedSlidingLane(rounded.length) {
                            @Override
                            protected long output(int[] x, int oldest) {
                                long sum = 1L << (shift - 1);
                                for (int k = 0; k < rounded.length; k++) {
                                    sum += (long) rounded[k] * x[oldest + k];
                                }
                                return sum >> shift;
                            }
                        });
    }

    /** Rounds the running sum rather than each tap, so that an offset passes as designed. */
    private int[] roundedTaps() {
        int[] rounded = new int[taps.length];
        double sum = 0;
        for (int k = 0; k < taps.length; k++) {
            long before = Math.round(Math.scalb(sum, shift));
            sum += taps[k];
            rounded[k] = (int) (Math.round(Math.scalb(sum, shift)) - before);
        }
        return rounded;
    }

    double[] newestFirst() {
        return IntStream.range(0, taps.length)
                .mapToDouble(k -> taps[taps.length - 1 - k])
                .toArray();
    }

    /** Returns the group delay at 0 Hz; none for a filter that passes little there. */
    @Override
    public double delay() {
        double gain = 0;
        double moment = 0;
        for (int i = 0; i < taps.length; i++) {
            gain += taps[i];
            moment += taps[i] * (taps.length - 1 - i - lookAhead);
        }
        return gain < 0.1 ? 0 : Math.max(0, moment / gain);
    }

    @Override
    public int lookAhead() {
        return lookAhead;
    }
}
