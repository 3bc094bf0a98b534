package dev.myogate.kernels.envelope;

import dev.myogate.kernels.dsp.FixedPoint;
import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Lane;
import dev.myogate.kernels.dsp.Lanes;
import dev.myogate.kernels.dsp.Range;

/**
 * The medians of adjacent windows, placed at their centres and joined by modified Akima cubics. The
 * slope at a knot is {@code (w1 d[-1] + w2 d[0]) / (w1 + w2)}, from the differences d between
 * medians, with {@code w1 = |d[1] - d[0]| + |d[1] + d[0]| / 2} and w2 likewise from {@code d[-1]}
 * and {@code d[-2]}. The first and last medians are held beyond the ends.
 *
 * <p>Units: unchanged. Delay: none, after three and a half windows of look-ahead. Cost: a selection
 * and a cubic, both constant a sample on average. In fixed point the medians are exact, the cubic's
 * argument has 24 fraction bits, and the output saturates.
 */
public record MakimaMedian(int window) implements FixedStage {
    public static final Range WINDOW_RANGE = new Range(2, 1 << 15);

    private static final int BITS = 24;

    public MakimaMedian {
        WINDOW_RANGE.require("window", window);
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return Lanes.ofFloat(channels, lookAhead(), () -> new FloatMakima(new Knots(window)));
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        return Lanes.ofFixed(channels, lookAhead(), () -> new FixedMakima(new Knots(window)));
    }

    @Override
    public double delay() {
        return 0;
    }

    @Override
    public int lookAhead() {
        return 4 * window - 1 - window / 2;
    }

    private static final class FloatMakima implements Lane<double[]> {
        private final Knots knots;
        private double c0, c1, c2, c3;

        FloatMakima(Knots knots) {
            this.knots = knots;
        }

        @Override
        public void start(double[] samples) {
            knots.reset();
        }

        @Override
        public void filter(double[] samples, int frames) {
            for (int i = 0; i < frames; i++) {
                samples[i] = next(knots.accept(samples[i]));
            }
        }

        @Override
        public void finish(double[] samples, int frames) {
            for (int i = 0; i < frames; i++) {
                samples[i] = next(knots.pad());
            }
        }

        private double next(boolean newKnot) {
            if (newKnot) {
                c0 = knots.median(0);
                c1 = slope(0);
                c3 = c1 + slope(1) - 2 * knots.rise(0);
                c2 = knots.rise(0) - c1 - c3;
            }
            double t = knots.halfSamplesPast() / (2.0 * knots.window());
            return c0 + t * (c1 + t * (c2 + t * c3));
        }

        private double slope(int knot) {
            double toAfter = knots.weight(knot - 2);
            double total = toAfter + knots.weight(knot);
            double before = knots.rise(knot - 1);
            return total == 0 ? 0 : before + (knots.rise(knot) - before) * (toAfter / total);
        }
    }

    /** It counts in half steps, since the median of an even window lies between two samples. */
    private static final class FixedMakima implements Lane<int[]> {
        private final FixedPoint format = new FixedPoint();
        private final Knots knots;
        private long c0, c1, c2, c3;

        FixedMakima(Knots knots) {
            this.knots = knots;
        }

        @Override
        public void start(int[] samples) {
            knots.reset();
        }

        @Override
        public void filter(int[] samples, int frames) {
            for (int i = 0; i < frames; i++) {
                samples[i] = next(knots.accept(2.0 * samples[i]));
            }
        }

        @Override
        public void finish(int[] samples, int frames) {
            for (int i = 0; i < frames; i++) {
                samples[i] = next(knots.pad());
            }
        }

        private int next(boolean newKnot) {
            if (newKnot) {
                long rise = (long) knots.rise(0);
                c0 = (long) knots.median(0);
                c1 = slope(0);
                c3 = c1 + slope(1) - 2 * rise;
                c2 = rise - c1 - c3;
            }
            long t = ((long) knots.halfSamplesPast() << (BITS - 1)) / knots.window();
            return format.saturate((c0 + times(t, c1 + times(t, c2 + times(t, c3))) + 1) >> 1);
        }

        private long slope(int knot) {
            long toAfter = (long) knots.weight(knot - 2);
            long total = toAfter + (long) knots.weight(knot);
            long before = (long) knots.rise(knot - 1);
            return total == 0
                    ? 0
                    : before + times((toAfter << BITS) / total, (long) knots.rise(knot) - before);
        }

        private static long times(long fraction, long value) {
            return (fraction * value + (1L << (BITS - 1))) >> BITS;
        }

        @Override
        public long saturations() {
            return format.saturations();
        }
    }
}
