package dev.myogate.kernels.filter;

import dev.myogate.kernels.dsp.FixedPoint;
import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Lane;
import dev.myogate.kernels.dsp.Lanes;
import java.util.List;
import java.util.function.Function;

/**
 * A {@link Cascade} run forwards and then backwards, as SciPy's {@code sosfiltfilt} does it: each
 * end is extended by its odd reflection, and each pass starts in its steady state.
 *
 * <p>The signal is done in blocks, each with enough of it on both sides for the slowest pole's
 * transient to fall to a billionth. That margin is also the block's length, so memory does not grow
 * with the signal's. An {@link AutoNotch} takes, for each block, the notch that the signal up to
 * the end of the block's margin calls for.
 *
 * <p>Units: unchanged; the gain is squared. Delay: none. Look-ahead: two margins. Cost: five times
 * the cascade's.
 */
final class BothWays implements FixedStage {
    private static final double REMAINDER = 1e-9;
    private static final int MIN_MARGIN = 256;

    /** More than a plan may hold back, so that it is refused there. */
    private static final int MAX_MARGIN = 1 << 24;

    /** One cascade, or the notches for 50 and for 60 Hz. */
    private final List<Cascade> cascades;

    /** NaN unless the mains frequency is to be found. */
    private final double humRateHz;

    private final int margin;

    private BothWays(List<Cascade> cascades, double humRateHz) {
        this.cascades = cascades;
        this.humRateHz = humRateHz;
        double radius =
                cascades.stream()
                        .flatMap(cascade -> cascade.sections().stream())
                        .mapToDouble(Biquad::poleRadius)
                        .max()
                        .orElseThrow();
        double settling = Math.abs(StrictMath.log(REMAINDER) / StrictMath.log(radius));
        margin = (int) Math.min(MAX_MARGIN, Math.max(MIN_MARGIN, Math.ceil(settling)));
    }

    static BothWays of(Cascade cascade) {
        return new BothWays(List.of(cascade), Double.NaN);
    }

    static BothWays of(AutoNotch notch) {
        return new BothWays(List.of(notch.at50(), notch.at60()), notch.rateHz());
    }

    /** Returns SciPy's default {@code padlen}: three times the filter's number of taps. */
    private static int padding(Cascade cascade) {
        List<Biquad> sections = cascade.sections();
        long firstOrder =
                Math.min(
                        sections.stream().filter(section -> section.b2() == 0).count(),
                        sections.stream().filter(section -> section.a2() == 0).count());
        return 3 * (2 * sections.size() + 1 - (int) firstOrder);
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return Lanes.ofFloat(channels, lookAhead(), FloatBlockLane::new);
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        return Lanes.ofFixed(channels, lookAhead(), FixedBlockLane::new);
    }

    @Override
    public double delay() {
        return 0;
    }

    @Override
    public int lookAhead() {
        return 2 * margin;
    }

    /** Gathers a block with its margins, while it gives out the block before. */
    private abstract class BlockLane<A> implements Lane<A> {
        private final List<Kernel<A[]>> kernels;
        private final int[] paddings = cascades.stream().mapToInt(BothWays::padding).toArray();
        private final HumFinder[] finders =
                Double.isNaN(humRateHz)
                        ? new HumFinder[0]
                        : new HumFinder[] {new HumFinder(humRateHz)};
        private final A input;
        private final A output;
        private final A[] work;

        /** How many samples of the input lie before the block: none at the start. */
        private int past;

        private int filled;
        private int given;

        /** How much of the last stretch has been given out; negative before the end. */
        private int finished;

        BlockLane(Function<Cascade, Kernel<A[]>> kernelOf, A input, A output, A[] work) {
            kernels = cascades.stream().map(kernelOf).toList();
            this.input = input;
            this.output = output;
            this.work = work;
        }

        abstract double get(A samples, int index);

        abstract void set(A samples, int index, double value);

        @Override
        public void start(A samples) {
            past = 0;
            filled = 0;
            given = 0;
            finished = -1;
            for (HumFinder finder : finders) {
                finder.reset();
            }
        }

        @Override
        public void filter(A samples, int frames) {
            for (int from = 0, count; from < frames; from += count) {
                count = Math.min(frames - from, room());
                for (HumFinder finder : finders) {
                    for (int i = from; i < from + count; i++) {
                        finder.accept(get(samples, i));
                    }
                }
                System.arraycopy(samples, from, input, filled, count);
                give(samples, from, count);
                if (room() == 0) {
                    filterInto(output, margin);
                    System.arraycopy(input, past, input, 0, 2 * margin);
                    past = margin;
                    filled = 2 * margin;
                    given = 0;
                }
            }
        }

        private int room() {
            return past + 2 * margin - filled;
        }

        /** Until the first block is done, whatever is given lies before the first sample. */
        private void give(A samples, int from, int count) {
            if (past > 0) {
                System.arraycopy(output, given, samples, from, count);
                given += count;
            }
            filled += count;
        }

        @Override
        public void finish(A samples, int frames) {
            if (finished < 0) {
                filterInto(input, filled - past);
                finished = 0;
            }
            int waiting = Math.min(frames, room());
            give(samples, 0, waiting);
            System.arraycopy(input, finished, samples, waiting, frames - waiting);
            finished += frames - waiting;
        }

        /** Filters all of the input, and puts the samples from the block's start on in a target. */
        private void filterInto(A target, int count) {
            int mainsHz = finders.length == 0 ? -1 : finders[0].mainsHz();
            if (mainsHz == 0) {
                System.arraycopy(input, past, target, 0, count);
                return;
            }
            int chosen = mainsHz == 60 ? 1 : 0;
            int padding = Math.min(paddings[chosen], filled - 1);
            int last = filled - 1;
            A both = work[0];
            System.arraycopy(input, 0, both, padding, filled);
            for (int i = 1; i <= padding; i++) {
                set(both, padding - i, 2 * get(input, 0) - get(input, i));
                set(both, padding + last + i, 2 * get(input, last) - get(input, last - i));
            }
            int length = filled + 2 * padding;
            int backwards = length - padding - past;
            pass(kernels.get(chosen), length);
            for (int i = 0, j = length - 1; i < j; i++, j--) {
                double early = get(both, i);
                set(both, i, get(both, j));
                set(both, j, early);
            }
            pass(kernels.get(chosen), backwards);
            for (int i = 0; i < count; i++) {
                set(target, i, get(both, backwards - 1 - i));
            }
        }

        private void pass(Kernel<A[]> kernel, int frames) {
            kernel.reset();
            kernel.process(work, frames);
        }

        @Override
        public long saturations() {
            long count = 0;
            for (int i = 0; i < kernels.size(); i++) {
                count += kernels.get(i).saturations();
            }
            return count;
        }
    }

    private int workLength() {
        return 3 * margin + 2 * cascades.stream().mapToInt(BothWays::padding).max().orElseThrow();
    }

    private final class FloatBlockLane extends BlockLane<double[]> {
        FloatBlockLane() {
            super(
                    cascade -> cascade.floatKernel(1),
                    new double[3 * margin],
                    new double[margin],
                    new double[1][workLength()]);
        }

        @Override
        double get(double[] samples, int index) {
            return samples[index];
        }

        @Override
        void set(double[] samples, int index, double value) {
            samples[index] = value;
        }
    }

    private final class FixedBlockLane extends BlockLane<int[]> {
        FixedBlockLane() {
            super(
                    cascade -> cascade.fixedKernel(1),
                    new int[3 * margin],
                    new int[margin],
                    new int[1][workLength()]);
        }

        @Override
        double get(int[] samples, int index) {
            return samples[index];
        }

        @Override
        void set(int[] samples, int index, double value) {
            samples[index] = Math.max(-FixedPoint.MAX, (int) value);
        }
    }
}
