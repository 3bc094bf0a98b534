package dev.myogate.runtime.lab.tuning;

import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.metrics.Scores;
import dev.myogate.models.optimise.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/**
 * Adds white noise to the recording at 0 and at 15 dB, and scores the SNR that a denoiser gains on
 * each. Doing nothing gains nothing; flattening everything gains nothing on one, and loses 15 dB on
 * the other. Only settings relative to the measured noise are tuned, so they carry over to less.
 */
final class DenoiserProblem implements TuningProblem {
    private static final double[] INPUT_DB = {0, 15};

    private final List<Parameter> space;
    private final Function<List<Double>, Map<String, Object>> tables;
    private final double[] clean;
    private final double[][] noisy;

    private DenoiserProblem(
            TuningSignal material,
            long seed,
            List<Parameter> space,
            Function<List<Double>, Map<String, Object>> tables) {
        this.space = space;
        this.tables = tables;
        clean = material.clean;
        Random random = new Random(seed);
        noisy =
                Arrays.stream(INPUT_DB)
                        .mapToObj(decibels -> Scores.withNoise(clean, decibels, random))
                        .toArray(double[][]::new);
    }

    static TuningProblem vmd(TuningSignal material, double budget, long seed) {
        List<Parameter> space =
                List.of(
                        Parameter.linear("modes", 3, 12).rounded(),
                        Parameter.log("alpha", 100, 8000),
                        Parameter.log("scale", 0.1, 1));
        long block = Math.min(Blockwise.near(0.5, material.rateHz), 1L << fittingPower(budget));
        return new DenoiserProblem(
                material,
                seed,
                space,
                values -> {
                    Map<String, Object> table = TuningProblem.tableOf("vmd", space, values);
                    table.put("block", block);
                    return table;
                });
    }

    static TuningProblem wiener(TuningSignal material, double budget, long seed) {
        int longest = Math.min(14, fittingPower(Math.min(budget, 0.26 * material.rateHz)));
        return new DenoiserProblem(
                material,
                seed,
                List.of(
                        Parameter.linear("log2_frame", Math.max(4, longest - 5), longest).rounded(),
                        Parameter.log("strength", 0.3, 4)),
                values ->
                        Map.of(
                                "type",
                                "wiener",
                                "frame",
                                1L << values.get(0).intValue(),
                                "strength",
                                values.get(1)));
    }

    static TuningProblem graph(TuningSignal material, double budget, long seed) {
        List<String> penalties = List.of("laplacian", "tv", "spectral");
        return new DenoiserProblem(
                material,
                seed,
                List.of(
                        Parameter.linear("penalty", 0, 2).rounded(),
                        Parameter.linear("log2_block", 4, Math.min(7, fittingPower(budget)))
                                .rounded()),
                values ->
                        Map.of(
                                "type",
                                "graph",
                                "penalty",
                                penalties.get(values.get(0).intValue()),
                                "block",
                                1L << values.get(1).intValue()));
    }

    /** Returns the exponent of the longest block within a look-ahead, or else of the shortest. */
    private static int fittingPower(double samples) {
        return Math.max(4, Math.getExponent(Math.max(1, samples + 1)));
    }

    @Override
    public List<String> objectives() {
        return List.of("gain_at_0_db", "gain_at_15_db");
    }

    @Override
    public List<Parameter> space() {
        return space;
    }

    @Override
    public List<Map<String, Object>> stages(List<Double> values) {
        return List.of(tables.apply(values));
    }

    @Override
    public double[] scores(List<Stage> stages) {
        return Arrays.stream(noisy)
                .parallel()
                .mapToDouble(
                        input ->
                                Scores.snr(TuningProblem.through(stages, input), clean)
                                        - Scores.snr(input, clean))
                .toArray();
    }
}
