package dev.myogate.runtime.pipeline;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.support.InputException;
import dev.myogate.models.model.Classifier;
import java.util.Locale;
import java.util.Random;

/** What a plan's model costs on this machine. */
public final class ModelCost {
    /** Any machine does this many multiplies a second with ease, so such a model is not timed. */
    private static final double SURELY_CHEAP = 2e7;

    /** The stages, the source and the recording need the rest. */
    private static final double MOST_OF_A_CORE = 0.6;

    private static final long ROUND_NANOS = 60_000_000;
    private static final int ROUNDS = 5;

    private ModelCost() {}

    /** Times one row, as the best of a few rounds, since the first ones wait for the compiler. */
    public static double secondsARow(Classifier model) {
        double[] row = new Random(1).doubles(model.width(), -1, 1).toArray(),
                scores = new double[model.scoreCount()];
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime(), now, rows = 0;
            do {
                model.evaluate(row, scores);
                rows++;
                now = System.nanoTime();
            } while (now - start < ROUND_NANOS);
            best = Math.min(best, (double) (now - start) / 1e9 / (double) rows);
        }
        return best;
    }

    /**
     * Refuses a model that would take most of a core, and names a step that it can keep up with.
     */
    public static void requireAffordable(Plan plan, int channels) {
        Plan.Detection detection = plan.detection();
        Plan.Features features = plan.features();
        if (detection == null || features == null) {
            return;
        }
        int rows = features.joint() ? 1 : channels;
        double stepSeconds = features.set().step() / plan.rateHz();
        // The shipped detector spares most rows, and bench shows what it costs.
        if (features.set().followsFloor()
                || (double) rows * (double) detection.classifier().multiplies() / stepSeconds
                        < SURELY_CHEAP) {
            return;
        }
        double seconds = rows * secondsARow(detection.classifier());
        if (seconds > MOST_OF_A_CORE * stepSeconds) {
            throw new InputException(
                    detection.model(),
                    String.format(
                            Locale.ROOT,
                            "a window takes %.1f ms on this machine, and one comes every %s ms",
                            1000 * seconds,
                            plain(1000 * stepSeconds)),
                    "set features.step to \""
                            + (long) Math.ceil(2000 * seconds)
                            + " ms\" or more, or use a smaller model");
        }
    }
}
