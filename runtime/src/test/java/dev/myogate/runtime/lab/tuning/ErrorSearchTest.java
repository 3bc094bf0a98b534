package dev.myogate.runtime.lab.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Recordings;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.filter.Butterworth;
import dev.myogate.kernels.metrics.Scores;
import dev.myogate.models.optimise.Trial;
import dev.myogate.runtime.config.Profile;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Step;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.Toml;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The search for the least error, on noise whose true envelope the tests know and the search does
 * not.
 */
class ErrorSearchTest {
    private static final int RATE = 1000, HALF = 12 * RATE;

    private static double[] truth(boolean flowing) {
        return IntStream.range(0, 2 * HALF)
                .mapToDouble(
                        i ->
                                i < 2 * RATE
                                        ? 0
                                        : flowing
                                                ? 40
                                                        * Math.pow(
                                                                Math.max(
                                                                        0,
                                                                        Math.sin(
                                                                                i * 2 * Math.PI
                                                                                        / 1000)),
                                                                2)
                                                : i % 1700 < 800 ? 40 : 0)
                .toArray();
    }

    private static LoadedRecording recording(double[] truth, double noise) {
        Random random = new Random(1);
        // Narrow-band, as EMG is.
        double[] carrier =
                WholeRecord.run(
                        Butterworth.bandpass(40, 160, 2, RATE),
                        DoubleStream.generate(random::nextGaussian).limit(truth.length).toArray());
        return new LoadedRecording(
                "made",
                Recordings.format(RATE, 1),
                new double[][] {
                    IntStream.range(0, truth.length)
                            .mapToDouble(
                                    i -> 2 * truth[i] * carrier[i] + noise * random.nextGaussian())
                            .toArray()
                });
    }

    private static Tuner tuner(LoadedRecording recording, Preference preference) {
        return new Tuner(
                new TuningRequest(TuningMethod.BEST, preference, false, 150, 32, 1),
                List.of(recording.first(HALF)));
    }

    private static double trueError(
            List<Map<String, Object>> stages, LoadedRecording recording, double[] truth) {
        List<Step> steps = Profile.steps(TuningMethod.BEST.chain(stages), RATE);
        Step last = steps.get(steps.size() - 1);
        return Scores.errorAtBestGain(
                recording.through(last, Arithmetic.FIXED).channel(0),
                HALF + (int) Math.round(Step.delayTo(last)),
                truth,
                HALF,
                HALF - RATE);
    }

    @ParameterizedTest
    @CsvSource({"false, 2, 0.6", "false, 20, 0.5", "true, 10, 0.7"})
    void theEstimateRanksTrialsAsTheTruthDoesAndTheChoiceBeatsTheStandards(
            boolean flowing, double noise, double most) {
        double[] truth = truth(flowing);
        LoadedRecording recording = recording(truth, noise);
        Tuner tuner = tuner(recording, Preference.ACCURACY);
        TunedChain tuned = tuner.search(share -> {});
        List<Trial> trials =
                tuned.searches().get(0).trials().stream().filter(trial -> !trial.failed()).toList();
        double[] actual =
                trials.stream()
                        .mapToDouble(
                                trial ->
                                        trueError(
                                                tuner.problem(0).stages(trial.values()),
                                                recording,
                                                truth))
                        .toArray();
        assertThat(
                        new SpearmansCorrelation()
                                .correlation(
                                        trials.stream()
                                                .mapToDouble(trial -> -trial.score(0))
                                                .toArray(),
                                        actual))
                .isGreaterThan(0.65);
        double ours = trueError(tuned.settings().get(0).stages(), recording, truth);
        for (StandardEnvelope standard : StandardEnvelope.values()) {
            assertThat(ours)
                    .isLessThan(most * trueError(List.of(standard.table), recording, truth));
        }
    }

    @Test
    void preferencesTradeDelayForError() {
        LoadedRecording recording = recording(truth(false), 6);
        List<ExportedPoint> chosen =
                Arrays.stream(Preference.values())
                        .map(
                                preference ->
                                        tuner(recording, preference)
                                                .search(share -> {})
                                                .settings()
                                                .get(0))
                        .toList();
        assertThat(chosen.get(0).delayMs()).isLessThan(25);
        assertThat(chosen.get(1).delayMs()).isBetween(25.0, 50.0);
        assertThat(chosen.get(2).delayMs()).isStrictlyBetween(50.0, 150.001);
        assertThat(chosen.stream().map(point -> point.scores().get(0)).toList()).isSorted();
    }

    @Test
    void oneKnockDoesNotDecideTheTuning() {
        double[] truth = truth(false);
        LoadedRecording clean = recording(truth, 4), knocked = recording(truth, 4);
        knocked.channel(0)[5 * RATE] = 1e5;
        double[] errors =
                Stream.of(clean, knocked)
                        .mapToDouble(
                                each ->
                                        trueError(
                                                tuner(each, Preference.CONTROL)
                                                        .search(share -> {})
                                                        .settings()
                                                        .get(0)
                                                        .stages(),
                                                clean,
                                                truth))
                        .toArray();
        assertThat(errors[1]).isLessThan(1.25 * errors[0]);
    }

    @Test
    void aMuscleThatNeverRestsKeepsItsLevel() {
        double[] steady = new double[2 * HALF];
        Arrays.fill(steady, 40);
        LoadedRecording recording = recording(steady, 1);
        Tuner tuner = tuner(recording, Preference.CONTROL);
        TunedChain tuned = tuner.search(share -> {});
        assertThat(new TuningSummary(tuner, tuned).warnings())
                .singleElement()
                .asString()
                .contains("Rest and effort could not be told apart");
        assertThat(
                        Arrays.stream(
                                        recording.through(tuned.plan(Arithmetic.FIXED)).channel(0),
                                        RATE,
                                        HALF)
                                .min()
                                .orElseThrow())
                .isGreaterThan(15);
    }

    @ParameterizedTest
    @EnumSource(names = {"BEST", "HANKEL", "CUFIR"})
    void everyFigureOfTheFrontIsThatOfTheProfileExported(TuningMethod method) {
        TuningRequest request =
                new TuningRequest(
                        method,
                        method.hasOwnObjectives() ? null : Preference.CONTROL,
                        false,
                        200,
                        12,
                        1);
        Tuner tuner = new Tuner(request, List.of(recording(truth(false), 4).first(5 * RATE)));
        TunedChain tuned = tuner.search(share -> {});
        Map<String, Object> provenance =
                new Table("p", Path.of(""), "", Toml.parse(tuned.profile(), "p"))
                        .table("provenance")
                        .values();
        List<ExportedPoint> front = tuner.exportedFront(tuned, 0);
        for (int point = 0; point < front.size(); point++) {
            TunedChain exported = tuner.repick(provenance, List.of(point + 1), "p");
            List<Stage> own = exported.steps().stream().skip(3).map(Step::stage).toList();
            assertThat(
                            front.get(point).scores().stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray())
                    .containsExactly(tuner.problem(0).scores(own), within(1e-3));
            assertThat(front.get(point).delayMs()).isEqualTo(exported.delayMs());
        }
    }
}
