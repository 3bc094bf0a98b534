package dev.myogate.kernels.envelope;

import dev.myogate.kernels.dsp.FixedPoint;
import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Lane;
import dev.myogate.kernels.dsp.Lanes;
import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.Range;

/**
 * The expected amplitude of a signal whose level drifts, and now and then jumps (after Sanger, J.
 * Neurophysiol. 97, 2007). It is steady while a contraction holds, and sharp where it ends.
 *
 * <p>The sum s of a frame's magnitudes has a gamma distribution about the level a:
 *
 * <pre>
 * p(s | a) ~ (s/a)^k exp(-k s/a),  k = evidence * the frame's seconds.</pre>
 *
 * <p>The level's logarithm makes a random walk. The output is the mean of a, given all frames up to
 * {@code lag} later, joined by straight lines. It is never negative.
 *
 * <p>Units: unchanged; it estimates the mean magnitude. Delay: none, after {@code lag + 1.5} frames
 * of look-ahead. Cost: an addition and a division a sample, and some {@code 100 (lag + 1)}
 * multiplies a frame. {@link LevelPosterior} works in integers for both forms, and the output
 * saturates.
 *
 * @param frame in samples
 * @param lag in frames
 * @param evidence independent values a second in the input
 * @param driftDb the standard deviation of the level's walk over one second
 * @param jumps a second
 */
public record BayesEnvelope(
        int frame, int lag, double evidence, double driftDb, double jumps, double rateHz)
        implements FixedStage {
    public static final Range FRAME_RANGE = new Range(1, 4096);
    public static final Range EVIDENCE_RANGE = new Range(20, 5000);
    public static final Range DRIFT_RANGE = new Range(0, 40);
    public static final Range JUMPS_RANGE = new Range(0.01, 20);
    public static final int MAX_LAG = 100;

    /** Past this a frame alone would tell the level more finely than the levels lie. */
    private static final double MAX_SHAPE = 50;

    private static final double MAX_JUMP_CHANCE = 0.5;
    private static final double MAX_DRIFT_DB = 6;

    /** A frame's sum counts as this at least, since zero has no logarithm. */
    private static final double LEAST_SUM = 1e-100;

    public BayesEnvelope {
        FRAME_RANGE.require("frame", frame);
        if (lag < 0 || lag > MAX_LAG) {
            throw new ParameterException(
                    "lag",
                    "it is " + lag + " frames",
                    "keep it within " + MAX_LAG + ", or lengthen frame");
        }
        EVIDENCE_RANGE.require("evidence", evidence);
        DRIFT_RANGE.require("drift", driftDb);
        JUMPS_RANGE.require("jumps", jumps);
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return Lanes.ofFloat(channels, lookAhead(), () -> new FloatBayes(frame, posterior()));
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        return Lanes.ofFixed(channels, lookAhead(), () -> new FixedBayes(frame, posterior()));
    }

    @Override
    public double delay() {
        return 0;
    }

    /** Half a frame from its centre to its end, the lag, and a frame for the line to get there. */
    @Override
    public int lookAhead() {
        return lag * frame + 3 * (frame - 1) / 2;
    }

    private LevelPosterior posterior() {
        double seconds = frame / rateHz;
        return new LevelPosterior(
                lag,
                Math.min(MAX_SHAPE, evidence * seconds),
                Math.min(MAX_DRIFT_DB, driftDb * Math.sqrt(seconds)),
                Math.min(MAX_JUMP_CHANCE, jumps * seconds));
    }

    private static final class FloatBayes implements Lane<double[]> {
        private static final int MANTISSA_BITS = 52;

        private final int frame;
        private final LevelPosterior posterior;
        private double sum;
        private int filled;

        /** The ends of the line that is being drawn, as sums of a frame. */
        private double from;

        private double to;

        FloatBayes(int frame, LevelPosterior posterior) {
            this.frame = frame;
            this.posterior = posterior;
        }

        @Override
        public void start(double[] samples) {
            posterior.forget();
            sum = 0;
            filled = 0;
            from = Math.abs(samples[0]) * frame;
            to = from;
        }

        @Override
        public void filter(double[] samples, int frames) {
            for (int i = 0; i < frames; i++) {
                samples[i] = next(samples[i]);
            }
        }

        private double next(double sample) {
            sum += Math.abs(sample);
            if (++filled == frame) {
                endFrame();
            }
            return (from * (frame - 1 - filled) + to * (filled + 1)) / (frame * frame);
        }

        private void endFrame() {
            sum = Math.max(LEAST_SUM, sum);
            int power = Math.getExponent(sum) - MANTISSA_BITS;
            long level = posterior.next((long) Math.scalb(sum, -power), power);
            from = to;
            to = Math.scalb((double) level, posterior.exponent());
            sum = 0;
            filled = 0;
        }

        @Override
        public void finish(double[] samples, int frames) {
            // The level goes on as it was; sample by sample, so that blocks do not matter.
            for (int i = 0; i < frames; i++) {
                samples[i] = next(to / frame);
            }
        }
    }

    private static final class FixedBayes implements Lane<int[]> {
        private final FixedPoint format = new FixedPoint();
        private final int frame;
        private final LevelPosterior posterior;
        private long sum;
        private int filled;
        private long from;
        private long to;

        FixedBayes(int frame, LevelPosterior posterior) {
            this.frame = frame;
            this.posterior = posterior;
        }

        @Override
        public void start(int[] samples) {
            posterior.forget();
            sum = 0;
            filled = 0;
            from = Math.abs((long) samples[0]) * frame;
            to = from;
        }

        @Override
        public void filter(int[] samples, int frames) {
            for (int i = 0; i < frames; i++) {
                samples[i] = next(samples[i]);
            }
        }

        private int next(long sample) {
            sum += Math.abs(sample);
            if (++filled == frame) {
                endFrame();
            }
            long square = (long) frame * frame;
            return format.saturate(
                    (from * (frame - 1 - filled) + to * (filled + 1) + square / 2) / square);
        }

        private void endFrame() {
            // Silence counts as half a step.
            long level = sum == 0 ? posterior.next(1, -1) : posterior.next(sum, 0);
            int exponent = posterior.exponent();
            from = to;
            to = exponent < 0 ? level >> -exponent : level << exponent;
            sum = 0;
            filled = 0;
        }

        @Override
        public void finish(int[] samples, int frames) {
            for (int i = 0; i < frames; i++) {
                samples[i] = next(Math.min(FixedPoint.MAX, to / frame));
            }
        }

        @Override
        public long saturations() {
            return format.saturations();
        }
    }
}
