package dev.myogate.runtime.lab.tuning;

import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.envelope.BayesEnvelope;
import dev.myogate.kernels.envelope.MovingAverage;
import dev.myogate.kernels.math.Vectors;
import java.util.stream.IntStream;

/**
 * The envelope of a whole trace as well as it can be told afterwards, in frames of 10 ms.
 *
 * <p>Two Bayesian envelopes are made: one for a level that holds and jumps, and one for a level
 * that flows. Each is tried on frames that it was not shown, and the flowing one counts for as much
 * as it predicts them better. Without that, the tuning would favour whichever was assumed.
 */
final class Hindsight {
    private static final double FRAME_SECONDS = 0.01;
    private static final double LAG_SECONDS = 0.2;
    private static final double HOLDING_DRIFT_DB = 3.7, FLOWING_DRIFT_DB = 14;
    private static final double JUMPS = 0.5;
    private static final double EVIDENCE = 300;

    /** Frames averaged afterwards, since no muscle jumps within one. */
    private static final int HOLDING_WINDOW = 3, FLOWING_WINDOW = 5;

    /**
     * The holding model's squared error over the other's, from where the other begins to count to
     * where it alone does.
     */
    private static final double TIE = 1.03, CLEAR_LOSS = 1.15;

    /** In samples. */
    final int frame;

    private final double frameRateHz;
    private final double evidenceInFrame;

    Hindsight(double rateHz) {
        frame = (int) Math.round(FRAME_SECONDS * rateHz);
        frameRateHz = rateHz / frame;
        evidenceInFrame = Math.min(EVIDENCE / frameRateHz, 0.7 * frame);
    }

    double[] envelope(double[] trace) {
        double[] frames = meanMagnitudes(trace, frame);
        double loss =
                heldOutError(frames, HOLDING_DRIFT_DB) / heldOutError(frames, FLOWING_DRIFT_DB);
        double flowing = loss > TIE ? Math.min(1, (loss - TIE) / (CLEAR_LOSS - TIE)) : 0;
        double[] envelope = new double[frames.length];
        Vectors.addScaled(
                envelope,
                1 - flowing,
                centredMean(bayes(frames, frameRateHz, HOLDING_DRIFT_DB), HOLDING_WINDOW),
                frames.length);
        Vectors.addScaled(
                envelope,
                flowing,
                centredMean(bayes(frames, frameRateHz, FLOWING_DRIFT_DB), FLOWING_WINDOW),
                frames.length);
        return envelope;
    }

    /** Predicts the odd frames from the even ones, and the even from the odd. */
    private double heldOutError(double[] frames, double driftDb) {
        double squares = 0;
        for (int first : new int[] {0, 1}) {
            double[] shown =
                    IntStream.range(0, (frames.length - first + 1) / 2)
                            .mapToDouble(i -> frames[first + 2 * i])
                            .toArray();
            double[] levels = bayes(shown, frameRateHz / 2, driftDb);
            for (int i = 0; i + 1 < levels.length; i++) {
                double miss = (levels[i] + levels[i + 1]) / 2 - frames[first + 2 * i + 1];
                squares += miss * miss;
            }
        }
        return squares;
    }

    private double[] bayes(double[] frames, double rateHz, double driftDb) {
        return WholeRecord.run(
                new BayesEnvelope(
                        1,
                        (int) (LAG_SECONDS * rateHz),
                        evidenceInFrame * rateHz,
                        driftDb,
                        JUMPS,
                        rateHz),
                frames);
    }

    /** Returns a value for each of so many samples, on lines between the frames' centres. */
    double[] toSamples(double[] frames, int length) {
        double[] samples = new double[length];
        for (int i = 0; i < length; i++) {
            double place = Math.max(0, Math.min(frames.length - 1, (i + 0.5) / frame - 0.5));
            int before = (int) place, after = Math.min(frames.length - 1, before + 1);
            samples[i] = frames[before] + (place - before) * (frames[after] - frames[before]);
        }
        return samples;
    }

    /** Returns the mean magnitude of each whole block. */
    static double[] meanMagnitudes(double[] x, int block) {
        double[] means = new double[x.length / block];
        for (int i = 0; i < means.length * block; i++) {
            means[i / block] += Math.abs(x[i]) / block;
        }
        return means;
    }

    static double[] centredMean(double[] x, int window) {
        return WholeRecord.advanced(WholeRecord.run(new MovingAverage(window), x), window / 2);
    }
}
