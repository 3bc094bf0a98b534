package dev.myogate.runtime.lab.tuning;

import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.envelope.Hankel;
import dev.myogate.kernels.envelope.MakimaMedian;
import dev.myogate.kernels.filter.Convolution;
import dev.myogate.kernels.filter.Fir;
import dev.myogate.kernels.metrics.Scores;
import dev.myogate.models.optimise.Optimiser;
import dev.myogate.models.optimise.Parameter;
import dev.myogate.runtime.files.Numbers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * The Hankel paper's search. Its lengths are for 2 kHz: they grow with a higher rate, and shrink
 * under a tight delay. Its variances are taken as shares of the signal's power.
 */
final class HankelProblem implements TuningProblem {
    /** The share of the delay that the filter may take; the smoother gets the rest. */
    private static final double DELAY_SHARE = 0.45;

    private static final double LOOK_AHEAD_SHARE = 0.35;
    private static final int SMOOTHER_EVALUATIONS = 8;

    private final TuningSignal material;
    private final List<Parameter> space;
    private final Convolution convolution;
    private final long seed;

    HankelProblem(TuningSignal material, double budget, long seed) {
        this.seed = seed;
        this.material = material;
        double stretch = stretch(material.rateHz);
        double longest =
                Math.floor(
                        Math.min(
                                Math.min(150 * stretch, Hankel.MAX_DIMENSION),
                                Math.max(6, LOOK_AHEAD_SHARE * budget)));
        space =
                List.of(
                        Parameter.linear("dimension", Math.max(4, Math.rint(longest / 3)), longest)
                                .rounded(),
                        Parameter.linear("rank", 3, Math.min(10, longest)).rounded(),
                        Parameter.log("sigma2", 1e-4, 1e-2),
                        Parameter.log("tau2", 0.1, 10),
                        Parameter.linear("weight", 0, 1));
        convolution = new Convolution(material.rectified, 3 * (int) longest);
    }

    private static double stretch(double rateHz) {
        return Math.max(1, rateHz / 2000);
    }

    @Override
    public List<String> objectives() {
        return List.of("snr_db", "ssim");
    }

    @Override
    public List<Parameter> space() {
        return space;
    }

    @Override
    public List<Map<String, Object>> stages(List<Double> values) {
        int dimension = values.get(0).intValue();
        Hankel design =
                new Hankel(
                        dimension,
                        values.get(1).intValue(),
                        values.get(2),
                        values.get(3),
                        values.get(4),
                        Blockwise.MAX_BLOCK);
        return List.of(frozen(design, material.rectified, material.power));
    }

    /**
     * Fits a record that was scaled from a mean square of {@code power} to 1, and returns the
     * stage's table.
     */
    static Map<String, Object> frozen(Hankel design, double[] rectified, double power) {
        return Map.of(
                "type", "hankel",
                "dimension", (long) design.dimension(),
                "rank", (long) design.rank(),
                "sigma2", Numbers.toDigits(design.sigma2() * power, 4),
                "tau2", design.tau2(),
                "weight", design.weight(),
                "taps",
                        Arrays.stream(design.freeze(rectified))
                                .mapToObj(tap -> Math.rint(tap * 1e10) / 1e10)
                                .toList());
    }

    private double[] output(List<Stage> stages) {
        return TuningProblem.through(
                stages.subList(1, stages.size()), convolution.through((Fir) stages.get(0)));
    }

    @Override
    public double delayShare() {
        return DELAY_SHARE;
    }

    @Override
    public List<Map<String, Object>> ending(List<Stage> stages, double budget) {
        return List.of(
                Map.of(
                        "type",
                        "makima_median",
                        "window",
                        (long) smootherWindow(output(stages), budget)),
                NEVER_NEGATIVE);
    }

    @Override
    public double[] scores(List<Stage> stages) {
        double[] output = output(stages);
        return new double[] {
            Scores.windowedSnr(output, material.window()),
            Scores.ssim(output, material.rectified, material.window())
        };
    }

    /** Returns the smoother's window that is best within so many samples of look-ahead. */
    private int smootherWindow(double[] output, double budget) {
        double longest =
                Math.max(2, Math.floor(Math.min(500 * stretch(material.rateHz), budget / 3.5)));
        List<Parameter> window =
                List.of(
                        Parameter.log(
                                        "window",
                                        Math.max(2, Math.min(25, Math.floor(longest / 2))),
                                        longest)
                                .rounded());
        return new Optimiser(
                        window,
                        values ->
                                new double[] {
                                    evenness(
                                            WholeRecord.run(
                                                    new MakimaMedian(values.get(0).intValue()),
                                                    output))
                                },
                        seed)
                .run(SMOOTHER_EVALUATIONS, share -> {}).stream()
                        .filter(trial -> !trial.failed())
                        .max(Comparator.comparingDouble(trial -> trial.score(0)))
                        .map(trial -> trial.values().get(0))
                        .orElse(longest)
                        .intValue();
    }

    /** The paper's equation 15, as a logarithm: squared slopes over squared bends. */
    private static double evenness(double[] x) {
        double slopes = 0, bends = 0;
        for (int i = 2; i < x.length; i++) {
            double slope = x[i] - x[i - 1], bend = slope - (x[i - 1] - x[i - 2]);
            slopes += slope * slope;
            bends += bend * bend;
        }
        return StrictMath.log(slopes / bends);
    }
}
