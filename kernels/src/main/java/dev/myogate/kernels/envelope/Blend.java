package dev.myogate.kernels.envelope;

import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Lane;
import dev.myogate.kernels.dsp.Lanes;
import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * A weighted mean of stages that all take the same input: {@code y[n] = sum of w_i y_i[n + d_i]},
 * where {@code d_i} is the delay of part i, in whole samples. So the parts describe one instant,
 * and the quicker ones wait for the slowest. Beyond the end, the input goes on at the last output.
 *
 * <p>Units: unchanged. Delay: none, after the longest delay and look-ahead of any part. Cost: that
 * of the parts, and a multiply a sample for each. In fixed point the weights have 30 bits, and the
 * mean cannot saturate.
 */
public final class Blend implements FixedStage {
    public static final int MAX_PARTS = 4;

    private static final int WEIGHT_BITS = 30;
    private static final int CHUNK = 256;

    private final List<FixedStage> parts;
    private final double[] weights;
    private final int lookAhead;

    /** The weights are scaled to a sum of 1. */
    public Blend(List<FixedStage> parts, double[] weights) {
        if (parts.isEmpty() || parts.size() > MAX_PARTS) {
            throw new ParameterException(
                    "parts", "there are " + parts.size(), "give 1 to " + MAX_PARTS);
        }
        double sum = Arrays.stream(weights).sum();
        if (weights.length != parts.size()
                || !(sum > 0 && Double.isFinite(sum))
                || Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
            throw new ParameterException(
                    "weights",
                    "they are no shares of the " + parts.size() + " parts",
                    "give each part a weight of 0 or more, as in [0.6, 0.4]");
        }
        this.parts = List.copyOf(parts);
        this.weights = Arrays.stream(weights).map(weight -> weight / sum).toArray();
        lookAhead = parts.stream().mapToInt(Blend::latency).max().orElseThrow();
    }

    private static int latency(Stage part) {
        return part.lookAhead() + (int) Math.round(part.delay());
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return Lanes.ofFloat(channels, lookAhead, FloatBlend::new);
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        return Lanes.ofFixed(channels, lookAhead, FixedBlend::new);
    }

    @Override
    public double delay() {
        return 0;
    }

    @Override
    public int lookAhead() {
        return lookAhead;
    }

    /** Runs the parts on chunks, and keeps each one's output for as long as it has to wait. */
    private abstract class BlendLane<A> implements Lane<A> {
        /** For each part, what waits and then the newest chunk; so all begin at one instant. */
        final List<A> lines = new ArrayList<>();

        private final List<Kernel<A[]>> kernels;
        private final int[] waits =
                parts.stream().mapToInt(part -> lookAhead - latency(part)).toArray();
        private final A[] chunk;
        private long taken;

        BlendLane(Function<FixedStage, Kernel<A[]>> kernel, IntFunction<A> array, A[] chunk) {
            kernels = parts.stream().map(kernel).toList();
            Arrays.stream(waits).forEach(wait -> lines.add(array.apply(wait + CHUNK)));
            this.chunk = chunk;
        }

        /** Writes the weighted mean of the lines' first {@code count} values. */
        abstract void mix(A out, int at, int count);

        /** Returns whether the look-ahead has filled, so that the output means something. */
        final boolean isFull() {
            return taken > lookAhead;
        }

        @Override
        public final void start(A samples) {
            taken = 0;
            for (int part = 0; part < kernels.size(); part++) {
                kernels.get(part).reset();
            }
        }

        @Override
        public void filter(A samples, int frames) {
            taken += frames;
            for (int at = 0; at < frames; at += CHUNK) {
                int count = Math.min(CHUNK, frames - at);
                for (int part = 0; part < kernels.size(); part++) {
                    System.arraycopy(samples, at, chunk[0], 0, count);
                    int written = kernels.get(part).process(chunk, count);
                    // What a filling look-ahead leaves unwritten lies before the first sample.
                    System.arraycopy(
                            chunk[0], 0, lines.get(part), waits[part] + count - written, written);
                }
                mix(samples, at, count);
                for (int part = 0; part < kernels.size(); part++) {
                    System.arraycopy(lines.get(part), count, lines.get(part), 0, waits[part]);
                }
            }
        }

        @Override
        public final long saturations() {
            long count = 0;
            for (int part = 0; part < kernels.size(); part++) {
                count += kernels.get(part).saturations();
            }
            return count;
        }
    }

    private final class FloatBlend extends BlendLane<double[]> {
        private double last;

        FloatBlend() {
            super(part -> part.floatKernel(1), double[]::new, new double[1][CHUNK]);
        }

        @Override
        void mix(double[] out, int at, int count) {
            for (int i = 0; i < count; i++) {
                double sum = 0;
                for (int part = 0; part < weights.length; part++) {
                    sum += weights[part] * lines.get(part)[i];
                }
                out[at + i] = sum;
            }
        }

        @Override
        public void filter(double[] samples, int frames) {
            double lastInput = samples[frames - 1];
            super.filter(samples, frames);
            last = isFull() ? samples[frames - 1] : lastInput;
        }

        @Override
        public void finish(double[] samples, int frames) {
            Arrays.fill(samples, 0, frames, last);
            super.filter(samples, frames);
        }
    }

    private final class FixedBlend extends BlendLane<int[]> {
        /** Rounded down, so that they sum to no more than 1. */
        private final long[] shares =
                Arrays.stream(weights)
                        .mapToLong(weight -> (long) Math.scalb(weight, WEIGHT_BITS))
                        .toArray();

        private int last;

        FixedBlend() {
            super(part -> part.fixedKernel(1), int[]::new, new int[1][CHUNK]);
        }

        @Override
        void mix(int[] out, int at, int count) {
            for (int i = 0; i < count; i++) {
                long sum = 1L << (WEIGHT_BITS - 1);
                for (int part = 0; part < shares.length; part++) {
                    sum += shares[part] * lines.get(part)[i];
                }
                out[at + i] = (int) (sum >> WEIGHT_BITS);
            }
        }

        @Override
        public void filter(int[] samples, int frames) {
            int lastInput = samples[frames - 1];
            super.filter(samples, frames);
            last = isFull() ? samples[frames - 1] : lastInput;
        }

        @Override
        public void finish(int[] samples, int frames) {
            Arrays.fill(samples, 0, frames, last);
            super.filter(samples, frames);
        }
    }
}
