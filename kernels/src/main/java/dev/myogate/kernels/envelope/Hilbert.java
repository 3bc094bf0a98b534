package dev.myogate.kernels.envelope;

import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Lanes;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.SlidingLane;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The magnitude of the analytic signal, {@code y[n] = sqrt(x[n]^2 + q[n]^2)}, where q is x through
 * the taps {@code 2 / (pi k)} at odd lags k up to {@code reach} either way, under a Hamming window.
 * It is accurate from about {@code rate / reach} upwards, and wants a signal without an offset.
 *
 * <p>Units: unchanged. Delay: none, after {@code reach} samples of look-ahead. Cost: {@code reach /
 * 2} multiplies and a square root a sample. In fixed point the taps have 28 fraction bits, and q
 * and y saturate.
 */
public record Hilbert(int reach) implements FixedStage {
    public static final Range REACH_RANGE = new Range(2, 1 << 13);

    private static final int TAP_BITS = 28;

    public Hilbert {
        REACH_RANGE.require("reach", reach);
    }

    /** The taps at lags 1, 3, 5 and so on. Those at the opposite lags are their negatives. */
    private double[] taps() {
        return IntStream.iterate(1, lag -> lag <= reach, lag -> lag + 2)
                .mapToDouble(
                        lag ->
                                2
                                        / (Math.PI * lag)
                                        * (0.54 + 0.46 * StrictMath.cos(Math.PI * lag / reach)))
                .toArray();
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        double[] taps = taps();
        return Lanes.ofFloat(
                channels,
                reach,
                () ->
                        new SlidingLane.FloatSlidingLane(2 * reach + 1) {
                            @Override
                            protected double output(double[] x, int oldest) {
                                int centre = oldest + reach;
                                double q = 0;
                                for (int k = 0; k < taps.length; k++) {
                                    q += taps[k] * (x[centre - 2 * k - 1] - x[centre + 2 * k + 1]);
                                }
                                return Math.sqrt(x[centre] * x[centre] + q * q);
                            }
                        });
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        long[] taps =
                Arrays.stream(taps())
                        .mapToLong(tap -> Math.round(Math.scalb(tap, TAP_BITS)))
                        .toArray();
        return Lanes.ofFixed(
                channels,
                reach,
                () ->
                        new SlidingLane.FixedSlidingLane(2 * reach + 1) {
                            @Override
                            protected long output(int[] x, int oldest) {
                                int centre = oldest + reach;
                                long sum = 1L << (TAP_BITS - 1);
                                for (int k = 0; k < taps.length; k++) {
                                    sum +=
                                            taps[k]
                                                    * ((long) x[centre - 2 * k - 1]
                                                            - x[centre + 2 * k + 1]);
                                }
                                long q = format.saturate(sum >> TAP_BITS);
                                // IEEE 754 fixes every bit of a square root, so CPUs agree.
                                return Math.round(
                                        Math.sqrt((double) ((long) x[centre] * x[centre] + q * q)));
                            }
                        });
    }

    @Override
    public double delay() {
        return 0;
    }

    @Override
    public int lookAhead() {
        return reach;
    }
}
