package dev.myogate.runtime.lab.tuning;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.math.Vectors;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Estimates an envelope's error on some material, from a {@link KnownEnvelope} for each trace. */
final class ErrorYardstick {
    /** Shared among the traces. Less would leave the choice to chance; more only takes longer. */
    private static final double SECONDS = 50;

    private final List<KnownEnvelope> known;
    private final double rateHz;

    ErrorYardstick(TuningSignal material, long seed) {
        rateHz = material.rateHz;
        List<double[]> traces = material.lively;
        List<KnownEnvelope> all =
                IntStream.range(0, traces.size())
                        .parallel()
                        .mapToObj(
                                i ->
                                        new KnownEnvelope(
                                                traces.get(i),
                                                rateHz,
                                                SECONDS / traces.size(),
                                                new Random(seed + 1000L * i)))
                        .toList();
        // A channel that only rests says nothing about the others' envelopes.
        known =
                all.stream().anyMatch(KnownEnvelope::hasRest)
                        ? all.stream().filter(KnownEnvelope::hasRest).toList()
                        : all;
    }

    boolean hasRest() {
        return known.get(0).hasRest();
    }

    /** Returns how far contractions stand above rest on the clearest trace; NaN without rest. */
    double contrastDb() {
        return known.stream().mapToDouble(KnownEnvelope::contrastDb).max().orElseThrow();
    }

    /** Returns the mean relative error of stages that follow {@code rectify}. */
    double errorOf(List<Stage> stages) {
        double[] errors =
                known.parallelStream().mapToDouble(each -> each.errorOf(stages)).toArray();
        return Vectors.mean(errors, errors.length);
    }

    double errorOf(StandardEnvelope standard) {
        return errorOf(List.of(standard.stage(rateHz)));
    }
}
