package dev.myogate.runtime.lab.tuning;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.MovingAverage;
import dev.myogate.kernels.math.Vectors;
import dev.myogate.kernels.metrics.Scores;
import dev.myogate.models.optimise.Trial;
import dev.myogate.runtime.config.Profile;
import dev.myogate.runtime.learn.IndexRow;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * Tunes on the first half of recordings whose true envelope is known, and scores the second half in
 * fixed point, with the chain's stated delay taken out. The index's column {@code envelope} names
 * each truth's file. The delays in ms follow the index; an argument such as {@code only=best}
 * leaves out the other methods.
 *
 * <p>A row for each recording and delay gives the errors, and Spearman's correlation of the
 * estimated with the true error: over all trials of the default search, and over those at the delay
 * asked for. The last row of a delay has the mean errors and the median correlations.
 */
public final class EnvelopeErrorStudy {
    private static final int[] WINDOWS_MS = {20, 30, 45, 65, 94, 130, 170, 220, 290};
    private static final List<String> COLUMNS =
            List.of(
                    "rank_all",
                    "rank_at_delay",
                    "default",
                    "average",
                    "average_less_floor",
                    "rms_50",
                    "lowpass_6",
                    "cufir",
                    "hankel",
                    "paper_hankel");
    private static final int CORRELATIONS = 2;

    private final LoadedRecording raw;
    private final double[] truth;
    private final double[] rectified;
    private final double rateHz;
    private final double cleaningDelay;

    private EnvelopeErrorStudy(IndexRow listing) {
        raw = TuningStudy.read(listing);
        rateHz = raw.format().rateHz();
        truth =
                TuningStudy.read(
                                new IndexRow(
                                        listing.file().resolveSibling(listing.cell("envelope")),
                                        listing.rateHz(),
                                        Map.of(),
                                        ""))
                        .channel(0);
        List<Step> cleaning = Profile.steps(TuningMethod.BEST.chain(List.of()), rateHz);
        rectified = raw.through(cleaning.get(cleaning.size() - 1), Arithmetic.FIXED).channel(0);
        cleaningDelay = TunedChain.delayOf(cleaning);
    }

    public static void main(String[] args) {
        List<EnvelopeErrorStudy> recordings =
                IndexRow.read(Path.of(args[0]), Double.NaN).stream()
                        .map(EnvelopeErrorStudy::new)
                        .toList();
        boolean all = !List.of(args).contains("only=best");
        System.out.println("file delay_ms " + String.join(" ", COLUMNS));
        for (int delayMs :
                Arrays.stream(args)
                        .filter(word -> word.matches("\\d+"))
                        .mapToInt(Integer::parseInt)
                        .toArray()) {
            List<double[]> rows = new ArrayList<>();
            for (EnvelopeErrorStudy recording : recordings) {
                rows.add(recording.row(delayMs, all));
                print(recording.raw.name(), delayMs, rows.get(rows.size() - 1));
            }
            double[] overall = new double[rows.get(0).length];
            Arrays.setAll(
                    overall,
                    column -> {
                        double[] values = rows.stream().mapToDouble(row -> row[column]).toArray();
                        return column < CORRELATIONS
                                ? Vectors.median(values, values.length)
                                : Vectors.mean(values, values.length);
                    });
            print("all", delayMs, overall);
        }
    }

    private static void print(String name, int delayMs, double[] row) {
        System.out.println(
                name
                        + " "
                        + delayMs
                        + Arrays.stream(row)
                                .mapToObj(value -> String.format(Locale.ROOT, " %.3f", value))
                                .collect(Collectors.joining()));
    }

    private double[] row(int delayMs, boolean all) {
        Tuner tuner = tuner(TuningMethod.BEST, Preference.ACCURACY, delayMs);
        TunedChain tuned = tuner.search(share -> {});
        List<Trial> trials =
                tuned.searches().get(0).trials().stream().filter(trial -> !trial.failed()).toList();
        double[] actual =
                trials.parallelStream()
                        .mapToDouble(
                                trial ->
                                        errorOf(
                                                tuner.stagesOf(
                                                        tuner.problem(0).stages(trial.values())),
                                                true))
                        .toArray();
        DoubleStream.Builder row = DoubleStream.builder();
        row.add(rankCorrelation(trials, actual, trial -> true));
        row.add(
                rankCorrelation(
                        trials, actual, trial -> trial.values().get(ChainSpace.DELAY) == delayMs));
        row.add(errorOf(tuned)).add(bestAverage(delayMs, false)).add(bestAverage(delayMs, true));
        for (StandardEnvelope standard : StandardEnvelope.values()) {
            row.add(errorOf(List.of(standard.stage(rateHz)), true));
        }
        if (all) {
            row.add(
                    errorOf(
                            tuner(TuningMethod.CUFIR, Preference.ACCURACY, delayMs)
                                    .search(share -> {})));
            row.add(
                    errorOf(
                            tuner(TuningMethod.HANKEL, Preference.ACCURACY, delayMs)
                                    .search(share -> {})));
            row.add(errorOf(tuner(TuningMethod.HANKEL, null, delayMs).search(share -> {})));
        }
        return row.build().toArray();
    }

    private Tuner tuner(TuningMethod method, @Nullable Preference preference, int delayMs) {
        int evaluations =
                (preference == null
                                ? TuningRequest.of(method, 1)
                                : TuningRequest.forError(method, preference, 1))
                        .evaluations();
        return new Tuner(
                new TuningRequest(method, preference, false, delayMs, evaluations, 1),
                List.of(raw.first(raw.length() / 2)));
    }

    private static double rankCorrelation(
            List<Trial> trials, double[] actual, Predicate<Trial> which) {
        int[] some =
                IntStream.range(0, trials.size()).filter(i -> which.test(trials.get(i))).toArray();
        return new SpearmansCorrelation()
                .correlation(
                        Arrays.stream(some).mapToDouble(i -> -trials.get(i).score(0)).toArray(),
                        Arrays.stream(some).mapToDouble(i -> actual[i]).toArray());
    }

    /**
     * Its window is chosen on the first half with the truth in hand, and the floor has its default
     * margin.
     */
    private double bestAverage(int delayMs, boolean lessFloor) {
        int longest = 2 * (int) (delayMs * rateHz / 1000 - cleaningDelay) + 1;
        Stage floor =
                Profile.steps(List.of(Map.of("type", "subtract_floor")), rateHz).get(0).stage();
        return errorOf(
                Arrays.stream(WINDOWS_MS)
                        .<Stage>mapToObj(
                                ms ->
                                        new MovingAverage(
                                                Math.min(longest, (int) (ms * rateHz / 1000))))
                        .map(average -> lessFloor ? List.of(average, floor) : List.of(average))
                        .min(Comparator.comparingDouble(stages -> errorOf(stages, false)))
                        .orElseThrow(),
                true);
    }

    private double errorOf(TunedChain tuned) {
        Plan plan = tuned.plan(Arithmetic.FIXED);
        return errorOf(raw.through(plan).channel(0), Step.delayTo(plan.output()), true);
    }

    private double errorOf(List<Stage> stages, boolean secondHalf) {
        return errorOf(
                TuningProblem.through(stages, rectified),
                cleaningDelay + stages.stream().mapToDouble(Stage::delay).sum(),
                secondHalf);
    }

    private double errorOf(double[] envelope, double delay, boolean secondHalf) {
        int from = secondHalf ? truth.length / 2 : 0;
        return Scores.errorAtBestGain(
                envelope,
                from + (int) Math.round(delay),
                truth,
                from,
                truth.length / 2 - (int) (rateHz / 2));
    }
}
