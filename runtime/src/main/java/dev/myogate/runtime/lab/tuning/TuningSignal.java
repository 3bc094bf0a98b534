package dev.myogate.runtime.lab.tuning;

import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.math.Vectors;
import dev.myogate.runtime.config.Profile;
import dev.myogate.runtime.pipeline.Step;
import java.nio.DoubleBuffer;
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

    final double rateHz;

    /** The traces end to end, each with an RMS of 1. */
    final double[] clean;

    final double[] rectified;

    /** Their mean square as they were, in the signal's unit. */
    final double power;

    TuningSignal(List<double[]> traces, double rateHz) {
        this.rateHz = rateHz;
        List<Step> cleaning = Profile.steps(CLEANING, rateHz);
        DoubleBuffer joined =
                DoubleBuffer.allocate(traces.stream().mapToInt(trace -> trace.length).sum());
        double sum = 0;
        for (double[] trace : traces) {
            double[] cleaned = trace;
            for (Step step : cleaning) {
                cleaned = WholeRecord.run(step.stage(), cleaned);
            }
            double meanSquare =
                    Vectors.dot(cleaned, 0, cleaned, 0, cleaned.length) / cleaned.length;
            Vectors.scale(cleaned, cleaned.length, 1 / Math.sqrt(meanSquare));
            joined.put(cleaned);
            sum += meanSquare;
        }
        power = sum / traces.size();
        clean = excerpts(joined.array());
        rectified = Arrays.stream(clean).map(Math::abs).toArray();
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
