package dev.myogate.runtime.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Recordings;
import dev.myogate.runtime.cli.Cli;
import dev.myogate.runtime.record.RecordingState;
import dev.myogate.runtime.study.BidsExport;
import dev.myogate.runtime.study.ManifestEntries;
import dev.myogate.runtime.study.Participant;
import dev.myogate.runtime.study.RunList;
import dev.myogate.runtime.study.StudyLog;
import dev.myogate.runtime.study.StudyTrial;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(90)
class StudyTest {
    private static final String STUDY =
            """
            name = "Gait"
            mains = 50
            participants = ["P01", "P02"]
            muscle = [{channel = "ch1", name = "tibialis anterior", side = "left", placement = "=SENIAM"}]
            trial = [{task = "mvc"}, {task = "sit to stand", repeats = 2, instructions = "Stand up."}]
            """;

    @TempDir Path scratch;

    /** A square wave of 100 Hz, whose level is its height: 200 for 2.5 s, and 50 from then on. */
    private String config(String recording) throws IOException {
        Recordings.write(
                scratch.resolve("in.csv"),
                "ch1",
                IntStream.range(0, 60_000)
                        .mapToObj(i -> new double[] {(i % 10 < 5 ? 1 : -1) * (i < 2500 ? 200 : 50)})
                        .toArray(double[][]::new));
        Files.writeString(scratch.resolve("study.toml"), STUDY);
        return "study = 'study.toml'\nsource = {type = 'file', path = 'in.csv', rate = 1000}\nstage = [{type = 'rectify'}]\nrecording = {"
                + recording
                + "}";
    }

    private static void trial(LiveGateway live, String code, double seconds, boolean discard) {
        live.gateway.study().start(code, "", "", List.of());
        live.pass(seconds);
        live.gateway.mark("go");
        live.pass(0.1);
        live.gateway.study().stop("a note", discard);
    }

    @Test
    void aStudyGoesFromItsPlanThroughARestartToADataSet() throws IOException {
        Path out = scratch.resolve("out"), bids = scratch.resolve("bids");
        try (LiveGateway live = new LiveGateway(out, config("rotate = '1 s'"))) {
            StudyDesk desk = live.gateway.study();
            live.pass(0.01);
            assertThatThrownBy(() -> desk.start("", "", "", List.of()))
                    .hasMessageContaining("no participant");
            desk.choose(new Participant("p01", Map.of("age", 93L, "notes", "private")));
            trial(live, "", 2.8, false);
            assertThat(desk.status().muscles().get(0).percent()).isCloseTo(25, within(0.01));
            trial(live, "", 0.2, true);
            assertThat(desk.status().next().repeat()).isEqualTo(1);
            trial(live, "", 1.2, false);
            live.pass(0.5);
            assertThatThrownBy(() -> desk.stop(null, false)).hasMessageContaining("no trial");
        }
        try (LiveGateway live = new LiveGateway(out, config(""))) {
            StudyDesk desk = live.gateway.study();
            live.pass(0.01);
            desk.choose(new Participant("P02", Map.of()));
            assertThat(desk.status().muscles().get(0).maximal()).isNaN();
            desk.start("P01", "", "", List.of());
            assertThat(desk.status().trial().name()).isEqualTo("P01_sitToStand_3");
            assertThat(desk.status().muscles().get(0).maximalTrial()).isEqualTo("P01_mvc_1");
            assertThatThrownBy(() -> desk.start("P02", "walk", "", List.of()))
                    .hasMessageContaining("under way");
            live.pass(0.3);
        }
        RunList list = new RunList(out);
        assertThat(list.runs()).extracting(run -> run.trials().size()).containsExactly(3, 1);
        assertThat(list.log().trials()).allMatch(trial -> trial.seconds() > 0.2);

        StudyTrial second = list.log().trial("P01_sitToStand_2");
        Cli.run("convert", out.resolve("run-0001"), scratch.resolve("run.csv")).succeeded();
        Cli.run("convert", out.resolve(second.name()), scratch.resolve("trial.csv")).succeeded();
        assertThat(values(scratch.resolve("trial.csv")))
                .isEqualTo(
                        values(scratch.resolve("run.csv"))
                                .subList((int) second.first(), (int) second.end()));
        assertThat(Cli.run("process", out.resolve("P01_sitTostand_9"), "--out", scratch).err())
                .contains("no such file, run or trial");

        Path results = scratch.resolve("results"),
                chain =
                        Files.writeString(
                                scratch.resolve("chain.toml"),
                                "stage = [{type = 'rectify'}]\nquality = {enabled = false}");
        Cli.run("process", out, "--trials", "--own-mvc", "--config", chain, "--out", results)
                .succeeded();
        assertThat(results.toFile().list())
                .containsExactlyInAnyOrder(
                        "summary.csv", "P01_mvc_1", "P01_sitToStand_2", "P01_sitToStand_3");
        assertThat(values(results.resolve("P01_sitToStand_2/signal.csv"))).containsOnly("25");
        Cli.run(
                        "process",
                        out.resolve("run-0001"),
                        "--config",
                        out.resolve("earlier-0001/session.toml"),
                        "--out",
                        results.resolve("replay"))
                .succeeded();
        assertThat(results.resolve("replay/events.csv"))
                .hasSameTextualContentAs(out.resolve("earlier-0001/events.csv"));
        assertThat(results.resolve("replay/summary.csv"))
                .content()
                .contains(",P01,P01_sitToStand_2,ch1,")
                .doesNotContain("P01_sitToStand_1");

        BidsExport export = new BidsExport(bids);
        Path file = bids.resolve(export.add(list.runs().get(0), second, list.log()));
        export.finish("0");
        assertThat(file).hasFileName("sub-P01_task-sitToStand_run-2_emg.bdf");
        Cli.run("convert", file, scratch.resolve("bids.csv")).succeeded();
        assertThat(
                        values(scratch.resolve("bids.csv")).stream()
                                .mapToDouble(Double::parseDouble)
                                .limit(second.end() - second.first())
                                .toArray())
                .containsExactly(
                        values(scratch.resolve("trial.csv")).stream()
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(0.01));
        assertThat(bids.resolve("participants.tsv")).hasContent("participant_id\tage\nsub-P01\t89");
        assertThat(file.resolveSibling("sub-P01_task-sitToStand_run-2_channels.tsv"))
                .content()
                .endsWith("ch1\tEMG\tn/a\tch1\tleft tibialis anterior\t'=SENIAM\n");
        assertThat(file.resolveSibling("sub-P01_task-sitToStand_run-2_emg.json"))
                .content()
                .contains(
                        "\"PowerLineFrequency\": 50", "Stand up.", "\"SamplingFrequency\": 1000,");
        assertThat(file.resolveSibling("sub-P01_task-sitToStand_run-2_events.tsv"))
                .content()
                .contains("\t0\tgo\t");
    }

    private static List<String> values(Path csv) throws IOException {
        return Files.readAllLines(csv).stream()
                .skip(1)
                .map(row -> row.substring(row.indexOf(',') + 1))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPausedGatewayRecordsItsTrialsAndStoresOtherEventsOnlyIfTold(boolean eventsInPause)
            throws IOException {
        Path out = scratch.resolve("out");
        String config =
                "source = {type = 'simulator', channels = 1}\nrecording = {paused = true, events_in_pause = "
                        + eventsInPause
                        + "}\n[detector]";
        try (LiveGateway live = new LiveGateway(out, config)) {
            live.pass(0.01);
            live.await(() -> live.gateway.status().channels().get(0).activations() > 0);
            live.gateway.study().start("P01", "ходьба", "", List.of());
            live.pass(0.2);
            live.gateway.study().stop(null, false);
            assertThat(live.gateway.status().stream().recording()).isEqualTo(RecordingState.PAUSED);
            live.pass(0.5);
        }
        String events = Files.readString(out.resolve("events.csv"));
        assertThat(events)
                .containsSubsequence("pause,end", "trial,P01_X", "trial,\n", "pause,start");
        assertThat(events.substring(0, events.indexOf("pause,end")).contains("onset"))
                .isEqualTo(eventsInPause);
        StudyTrial trial = new RunList(out).log().trials().iterator().next();
        Cli.run("convert", out.resolve(trial.name()), scratch.resolve("trial.csv")).succeeded();
        assertThat(values(scratch.resolve("trial.csv")))
                .hasSize((int) (trial.end() - trial.first()))
                .doesNotContain("NaN");
    }

    @Test
    void aManifestThatIsCutAnywhereKeepsTheEntriesBeforeTheCut() throws IOException {
        String
                whole =
                        "{\"format\":\"myogate manifest\",\"version\":1,\"run\":\"a\"}\n"
                                + ManifestEntries.trial("P1", "walk", 1, 1000, 10, "")
                                + "\n",
                end = ManifestEntries.trialEnd("P1_walk_1", 2010, null);
        Path file = scratch.resolve("manifest-0001.jsonl");
        for (int length = 0; length <= end.length(); length++) {
            Files.writeString(file, whole + end.substring(0, length));
            assertThat(StudyLog.of(scratch).trial("P1_walk_1").end())
                    .isEqualTo(length == end.length() ? 2010 : StudyTrial.OPEN);
        }
        Files.writeString(file, whole.replace("\"version\":1", "\"version\":2"));
        assertThatThrownBy(() -> StudyLog.of(scratch)).hasMessageContaining("newer");
    }
}
