package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Recordings;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.Profile;
import dev.myogate.runtime.lab.tuning.TuningMethod;
import dev.myogate.runtime.pipeline.Step;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TuneCommandTest {
    @TempDir Path folder;
    private Path file;
    private Path profile;

    @BeforeEach
    void writeRecording() throws IOException {
        file =
                Recordings.write(
                        folder.resolve("it's.csv"), "<script>,b", Recordings.bursts(1000, 7, 2, 1));
        profile = folder.resolve("p.toml");
    }

    private Cli tune(Object... flags) {
        return Cli.run(
                Stream.concat(
                                Stream.of("tune", file, "--rate", 1000, "--out", profile),
                                Arrays.stream(flags))
                        .toArray());
    }

    private Cli process(Object... flags) {
        return Cli.run(
                Stream.concat(
                                Stream.of("process", file, "--config", profile, "--out", folder),
                                Arrays.stream(flags))
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "best, 40, false",
        "best, 80, true",
        "bayes, 9, false",
        "moving_average, 30, true",
        "hankel, 500, false",
        "hankel, 60, true",
        "cufir, 10, true",
        "ckf, 10, false",
        "vmd, 100, false",
        "wiener, 40, true",
        "graph, 30, false"
    })
    void aProfileKeepsItsDelayAndRunsInFixedPoint(String method, int delayMs, boolean perChannel)
            throws IOException {
        tune(
                        "--method",
                        method,
                        "--max-delay",
                        delayMs + " ms",
                        "--evaluations",
                        8,
                        "--per-channel=" + perChannel)
                .succeeded();
        Step output = Config.load(profile).plan(1000).output();
        assertThat(Step.delayTo(output) + Step.lookAheadTo(output)).isLessThanOrEqualTo(delayMs);
        assertThat(((Number) Profile.provenance(profile).get("fixed_point_error")).doubleValue())
                .isStrictlyBetween(0.0, 2e-3);
        process("--rate", 1000).succeeded();
        List<String> rows = Files.readAllLines(folder.resolve("signal.csv"));
        assertThat(level(rows, 5200) / level(rows, 4000)).isGreaterThan(6);
        if (TuningMethod.valueOf(method.toUpperCase(Locale.ROOT)).isEnvelope()) {
            assertThat(rows).noneMatch(row -> row.contains(",-"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"hankel", "cufir", "ckf"})
    void aSearchForErrorIsBuiltRoundTheMethod(String method) {
        tune("--method", method, "--objective", "error", "--max-delay", 60, "--evaluations", 6)
                .succeeded();
        assertThat(Step.path(Config.load(profile).plan(1000).output()))
                .extracting(Step::type)
                .contains(method)
                .endsWith("subtract_floor");
        assertThat(Profile.provenance(profile)).containsEntry("prefer", "accuracy");
    }

    @Test
    void aBareTuneSuitsControlAndKeepsTheProfileThatItReplaces() throws IOException {
        tune("--method", "hankel", "--evaluations", 4).succeeded();
        assertThat(Profile.provenance(profile))
                .containsEntry("max_delay_ms", 500L)
                .doesNotContainKey("objective");
        String earlier = Files.readString(profile);
        tune("--evaluations", 8).succeeded();
        assertThat(folder.resolve("p-earlier-1.toml")).hasContent(earlier);
        assertThat(folder.resolve("p-earlier-1.html")).content().contains("Hankel filter");
        assertThat(((Number) Profile.provenance(profile).get("delay_ms")).doubleValue())
                .isLessThanOrEqualTo(50);
        tune("--evaluations", 8).succeeded();
        assertThat(folder.resolve("p-earlier-2.toml")).doesNotExist();
    }

    @Test
    void aStoredBlendStillGivesItsEnvelope() throws IOException {
        Recordings.write(file, "a", Recordings.bursts(1000, 7, 1, 1));
        Files.copy(
                Path.of(
                        System.getProperty("myogate.root"),
                        "runtime/src/test/resources/format-2/blend.toml"),
                profile);
        process("--rate", 1000).succeeded();
        List<String> rows = Files.readAllLines(folder.resolve("signal.csv"));
        assertThat(rows.get(4000)).endsWith(",0");
        // Noise of 40 through 86% of the band has this mean magnitude.
        assertThat(Double.parseDouble(rows.get(5500).split(",", -1)[1]))
                .isCloseTo(29.6, within(3.0));
    }

    private static double level(List<String> rows, int from) {
        return rows.subList(from, from + 600).stream()
                .mapToDouble(row -> Math.abs(Double.parseDouble(row.split(",", -1)[2])))
                .sum();
    }

    @Test
    void theSeedDecidesTheProfileAndTheReportKeepsNamesAsText() throws IOException {
        tune("--evaluations", 14, "--seed", 5).succeeded();
        String first = Files.readString(profile);
        tune("--evaluations", 14, "--seed", 5).succeeded();
        assertThat(profile).hasContent(first);
        assertThat(folder.resolve("p.html"))
                .content()
                .containsSubsequence(
                        "Chosen: ",
                        "50 ms RMS",
                        "6 Hz low-pass",
                        "On your own signal",
                        "--rate=1000",
                        "p-point-",
                        "Pareto front",
                        "&lt;script&gt; at each stage")
                .doesNotContain("<script", "http:", "NaN");
    }

    @Test
    void anotherPointIsExportedFromTheRecordedSearch() throws IOException {
        tune("--evaluations", 10).succeeded();
        Path earlier = Files.move(profile, folder.resolve("earlier.toml"));
        Object chosen =
                ((Map<?, ?>) ((List<?>) Profile.provenance(earlier).get("search")).get(0))
                        .get("point");
        tune("--from", earlier, "--point", chosen).succeeded();
        assertThat(profile).hasSameTextualContentAs(earlier);
        tune("--from", earlier, "--point", 1).succeeded();
        assertThat(Config.load(profile).plan(1000).output().input().settings())
                .isNotEqualTo(Config.load(earlier).plan(1000).output().input().settings());
        tune("--from", earlier, "--point", 99).refused("no point 99");
        tune("--from", earlier, "--point", 1, "--channels", "b").refused("other samples");
        tune("--from", earlier).refused("go together");
    }

    @Test
    void aProfileIsRefusedForAnotherRateOrWidthOrByANewerFormat() throws IOException {
        tune("--method", "cufir", "--evaluations", 4).succeeded();
        process("--rate", 2000).refused("p.toml", "1000 Hz, not 2000 Hz", "run tune");
        process("--rate", 1000, "--channels", "b").refused("p.toml", "is 2, not 1");
        Path config =
                Files.writeString(
                        folder.resolve("c.toml"),
                        "profile = 'p.toml'\nsource = {type = 'simulator', rate = 500}");
        Cli.run("check", config).refused("p.toml", "not 500 Hz");
        assertThat(Cli.run("check", profile).succeeded()).contains("1000 Hz");
        Files.writeString(profile, Files.readString(profile).replace("version = 1", "version = 2"));
        process("--rate", 1000).refused("upgrade");
    }

    @Test
    void unfitInputIsNamed() throws IOException {
        tune("--method", "hankel", "--max-delay", 6).refused("--max-delay", "no setting of hankel");
        tune("--max-delay", 0.5).refused("--max-delay", "no setting works");
        tune("--method", "vmd", "--objective", "error").refused("only an envelope");
        tune("--objective", "own").refused("needs a --method");
        tune("--max-delay", "soon").refused("--max-delay");
        double[][] frames = Recordings.bursts(1000, 7, 2, 1);
        Recordings.write(file, "a,b", Arrays.copyOf(frames, 2000));
        tune().refused("too short: 2 s");
        Arrays.stream(frames).forEach(frame -> frame[1] = Math.min(frame[1], 520));
        Recordings.write(file, "a,b", frames);
        tune().refused("channel \"b\"", "clipped");
        Arrays.stream(frames).forEach(frame -> frame[0] = 3);
        Recordings.write(file, "a,b", frames);
        tune("--channels", "a,b").refused("channel \"a\"", "flat");
        assertThat(profile).doesNotExist();
    }

    @Test
    void compareScoresEnvelopesAndDenoisersAgainstAControl() throws IOException {
        Recordings.write(folder.resolve("2.csv"), "a,b", Recordings.bursts(1000, 7, 2, 2));
        Path index =
                Files.writeString(
                        folder.resolve("index.csv"),
                        "file,rate_hz,muscle,label\nit's.csv,1000,biceps;triceps,lift\n2.csv,1000,,walk\n");
        Path control = Path.of(System.getProperty("myogate.root"), "deploy/examples/clinical.toml");
        Map<String, String[]> rows =
                rows(Cli.run("compare", "pipelines", index, control, "tuned", "--out", folder));
        assertThat(Double.parseDouble(rows.get("sgm tuned")[6])).isGreaterThan(100);
        assertThat(folder.resolve("muscles.csv")).content().contains("triceps,1,joint,tuned,");
        assertThat(folder.resolve("tests.csv"))
                .content()
                .contains("friedman,sgm,4,0.0455003", "anova,ssim", "pearson_snr_ssim,tuned");
        assertThat(folder.resolve("report.html")).content().contains("<circle");

        Files.writeString(folder.resolve("report.html"), "from process");
        Files.writeString(folder.resolve("summary.csv"), "file,channel");
        Cli.run("compare", "pipelines", index, control, "tuned:moving_average", "--out", folder)
                .succeeded();
        assertThat(folder.resolve("report.html")).hasContent("from process");
        assertThat(folder.resolve("summary.csv")).hasContent("file,channel");
        assertThat(folder.resolve("comparison-report.html"))
                .content()
                .contains(
                        "Best is tuned:moving_average",
                        "wins on 4 of 4 channels",
                        "clinical.toml (the control)",
                        "error (less is better)");
        assertThat(folder.resolve("scores.csv"))
                .content()
                .startsWith("file,muscle,activity,pipeline,snr_db,ssim,sgm,joint\n")
                .contains("tuned:moving_average");

        Path nothing =
                Files.writeString(
                        folder.resolve("n.toml"),
                        "stage = [{type = 'moving_average', window = 1}]");
        rows = rows(Cli.run("compare", "pipelines", index, nothing, control, "--noise", 5));
        assertThat(Double.parseDouble(rows.get("snr_db " + nothing)[4])).isCloseTo(5, within(0.2));
    }

    private static Map<String, String[]> rows(Cli result) {
        return result.succeeded()
                .lines()
                .map(line -> line.split(",", -1))
                .collect(Collectors.toMap(row -> row[2] + " " + row[3], row -> row));
    }
}
