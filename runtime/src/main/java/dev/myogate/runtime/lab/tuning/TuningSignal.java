package dev.myogate.runtime.lab.tuning;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.math.Vectors;
import dev.myogate.runtime.config.Profile;
import dev.myogate.runtime.pipeline.Step;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What one setting is tuned on: traces of raw EMG, cleaned and brought to one level. */
final class TuningSignal {
    static final List<Map<String, Object>> CLEANING =
            List.of(Map.of("type", "bandpass"), Map.of("type", "notch"));

    /** Five minutes at 2 kHz. Of more, evenly spread excerpts are taken. */
    private static final int MAX_SAMPLES = 600_000;

    private static final int EXCERPT = 6000;

    /** The lively stretches share this, but each is worth {@link #LEAST_LIVELY_SECONDS}. */
    private static final double LIVELY_SECONDS = 50;

    private static final double LEAST_LIVELY_SECONDS = 10;
    private static final int MOST_LIVELY = 24;

    final double rateHz;

    /** In samples. */
    final double cleaningDelay;

    /**
     * Of each trace, or of an even choice of them, the stretch that has most of both rest and
     * effort.
     */
    final List<double[]> lively = new ArrayList<>();

    /** The traces end to end, each with an RMS of 1. */
    final double[] clean;

    final double[] rectified;

    /** Their mean square as they were, in the signal's unit. */
    final double power;

    TuningSignal(List<double[]> traces, double rateHz) {
        this.rateHz = rateHz;
        List<Stage> cleaning = cleaning(rateHz);
        cleaningDelay = TuningProblem.delayOf(cleaning);
        int stride = (traces.size() + MOST_LIVELY - 1) / MOST_LIVELY;
        double livelySeconds = Math.max(LEAST_LIVELY_SECONDS, LIVELY_SECONDS / traces.size());
        DoubleBuffer joined =
                DoubleBuffer.allocate(traces.stream().mapToInt(trace -> trace.length).sum());
        double sum = 0;
        for (int i = 0; i < traces.size(); i++) {
            double[] cleaned = TuningProblem.through(cleaning, traces.get(i));
            double meanSquare =
                    Vectors.dot(cleaned, 0, cleaned, 0, cleaned.length) / cleaned.length;
            Vectors.scale(cleaned, cleaned.length, 1 / Math.sqrt(meanSquare));
            joined.put(cleaned);
            if (i % stride == 0) {
                lively.add(Liveliest.of(cleaned, rateHz, livelySeconds));
            }
            sum += meanSquare;
        }
        power = sum / traces.size();
        clean = excerpts(joined.array());
        rectified = Arrays.stream(clean).map(Math::abs).toArray();
    }

    static List<Stage> cleaning(double rateHz) {
        return Profile.steps(CLEANING, rateHz).stream().map(Step::stage).toList();
    }

    private static double[] excerpts(double[] all) {
        if (all.length <= MAX_SAMPLES) {
            return all;
        }
        double[] some = new double[MAX_SAMPLES];
        for (int to = 0; to < MAX_SAMPLES; to += EXCERPT) {
            System.arraycopy(all, (int) ((long) to * all.length / MAX_SAMPLES), some, to, EXCERPT);
        }
        return some;
    }

    /** Returns the 100 ms over which scores are taken. */
    int window() {
        return (int) Math.round(rateHz / 10);
    }
}
