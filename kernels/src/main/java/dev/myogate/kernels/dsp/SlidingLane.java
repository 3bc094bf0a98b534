package dev.myogate.kernels.dsp;

import java.util.Arrays;

/**
 * A lane whose output is a function of its last {@code span} samples, which it keeps in one piece.
 * The first and last samples are repeated beyond the ends.
 */
public abstract class SlidingLane<A> implements Lane<A> {
    /** The room after the past for new samples. The past is moved back when it is used up. */
    private static final int ROOM = 512;

    final A history;
    private final int past;
    private int used;

    private SlidingLane(A history, int span) {
        this.history = history;
        past = span - 1;
    }

    /** Sets the first {@code count} of {@code to} to {@code from[index]}. */
    abstract void repeat(A from, int index, A to, int count);

    /** Writes {@code count} outputs, the first of them from the history at {@code oldest} on. */
    abstract void write(int oldest, A out, int at, int count);

    @Override
    public final void start(A samples) {
        repeat(samples, 0, history, past);
        used = 0;
    }

    @Override
    public final void filter(A samples, int frames) {
        for (int at = 0; at < frames; ) {
            if (used == ROOM) {
                System.arraycopy(history, ROOM, history, 0, past);
                used = 0;
            }
            int count = Math.min(frames - at, ROOM - used);
            System.arraycopy(samples, at, history, past + used, count);
            write(used, samples, at, count);
            used += count;
            at += count;
        }
    }

    @Override
    public final void finish(A samples, int frames) {
        repeat(history, past + used - 1, samples, frames);
        filter(samples, frames);
    }

    /** On doubles. */
    public abstract static class FloatSlidingLane extends SlidingLane<double[]> {
        protected FloatSlidingLane(int span) {
            super(new double[span + ROOM], span);
        }

        protected abstract double output(double[] x, int oldest);

        @Override
        final void repeat(double[] from, int index, double[] to, int count) {
            Arrays.fill(to, 0, count, from[index]);
        }

        @Override
        final void write(int oldest, double[] out, int at, int count) {
            for (int i = 0; i < count; i++) {
                out[at + i] = output(history, oldest + i);
            }
        }
    }

    /** On 32-bit samples. The output saturates. */
    public abstract static class FixedSlidingLane extends SlidingLane<int[]> {
        protected final FixedPoint format = new FixedPoint();

        protected FixedSlidingLane(int span) {
            super(new int[span + ROOM], span);
        }

        protected abstract long output(int[] x, int oldest);

        @Override
        final void repeat(int[] from, int index, int[] to, int count) {
            Arrays.fill(to, 0, count, from[index]);
        }

        @Override
        final void write(int oldest, int[] out, int at, int count) {
            for (int i = 0; i < count; i++) {
                out[at + i] = format.saturate(output(history, oldest + i));
            }
        }

        @Override
        public final long saturations() {
            return format.saturations();
        }
    }
}
