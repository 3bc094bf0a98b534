package dev.myogate.kernels.envelope;

import dev.myogate.kernels.dsp.FixedPoint;
import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Lane;
import dev.myogate.kernels.dsp.Lanes;
import dev.myogate.kernels.dsp.Range;

/**
 * Takes the power of rest out of an envelope: {@code y = sqrt(x^2 - (margin r)^2)}, or 0 where x is
 * less than {@code margin r}. The resting level r {@linkplain RestingLevel is followed} as it
 * changes. Until it is first known, 0.3 s in, the output is 0. With a margin of 0, all that happens
 * is that values below zero become zero.
 *
 * <p>Unlike other kernels, this one keeps r over a reset: a gap in mid-contraction would otherwise
 * make that contraction the floor.
 *
 * <p>Units: unchanged. Delay: none. Cost: one square root a sample. In fixed point the squares are
 * exact and the result cannot saturate; the root and r are taken in IEEE arithmetic, which rounds
 * alike on every CPU.
 *
 * @param holdSeconds for how long a steady level above r is taken for a contraction
 */
public record FloorSubtraction(double margin, double holdSeconds, double rateHz)
        implements FixedStage {
    public static final Range MARGIN_RANGE = new Range(0, 10);
    public static final Range HOLD_RANGE = new Range(1, 86_400);

    /** Below these a level is only the rounding of the stages before. */
    private static final double LEAST_STEPS = 2, LEAST_FLOAT = 1e-60;

    public FloorSubtraction {
        MARGIN_RANGE.require("margin", margin);
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return Lanes.ofFloat(channels, 0, () -> new FloatFloor(this));
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        return Lanes.ofFixed(channels, 0, () -> new FixedFloor(this));
    }

    @Override
    public double delay() {
        return 0;
    }

    /** What the two forms share: the blocks, and what is subtracted during the present one. */
    private abstract static class FloorLane<A> implements Lane<A> {
        private final double margin;
        private final int block;
        private final RestingLevel rest;
        private int filled;

        FloorLane(FloorSubtraction design, double least) {
            margin = design.margin();
            block = (int) Math.max(1, Math.round(RestingLevel.BLOCK_SECONDS * design.rateHz()));
            rest = new RestingLevel(design.holdSeconds(), least);
        }

        /** Subtracts from a run of samples, and adds them to the block's sum. */
        abstract void subtract(A samples, int from, int to, double floor);

        /** Returns the block's sum, and clears it. */
        abstract double takeSum();

        @Override
        public final void start(A samples) {
            rest.restart();
            takeSum();
            filled = 0;
        }

        @Override
        public final void filter(A samples, int frames) {
            for (int from = 0; from < frames; ) {
                int to = Math.min(frames, from + block - filled);
                boolean unknown = margin > 0 && rest.level() == 0;
                subtract(
                        samples,
                        from,
                        to,
                        unknown ? Double.POSITIVE_INFINITY : margin * rest.level());
                filled += to - from;
                if (filled == block) {
                    rest.accept(takeSum() / block);
                    filled = 0;
                }
                from = to;
            }
        }
    }

    private static final class FloatFloor extends FloorLane<double[]> {
        private double sum;

        FloatFloor(FloorSubtraction design) {
            super(design, LEAST_FLOAT);
        }

        @Override
        void subtract(double[] samples, int from, int to, double floor) {
            for (int i = from; i < to; i++) {
                double x = samples[i];
                sum += x;
                samples[i] = x > floor ? Math.sqrt((x - floor) * (x + floor)) : 0;
            }
        }

        @Override
        double takeSum() {
            double taken = sum;
            sum = 0;
            return taken;
        }
    }

    private static final class FixedFloor extends FloorLane<int[]> {
        private long sum;

        FixedFloor(FloorSubtraction design) {
            super(design, LEAST_STEPS);
        }

        @Override
        void subtract(int[] samples, int from, int to, double floor) {
            long steps = Math.min(FixedPoint.MAX, Math.round(floor));
            for (int i = from; i < to; i++) {
                long x = samples[i];
                sum += x;
                samples[i] =
                        x > steps ? (int) (Math.sqrt((double) (x * x - steps * steps)) + 0.5) : 0;
            }
        }

        @Override
        double takeSum() {
            long taken = sum;
            sum = 0;
            return (double) taken;
        }
    }
}
