package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.runtime.study.StudyLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A study file, timelines and a manifest, as their version 1 was stored. Never regenerate these.
 */
class StoredStudyTest {
    private static final Path
            RESOURCES = Path.of(System.getProperty("myogate.root"), "runtime/src/test/resources"),
            RUN = RESOURCES.resolve("study-1/run");

    @TempDir Path folder;

    @Test
    void theRunIsListedWithItsTrueTimeAndItsTrials() {
        assertThat(Cli.run("runs", RUN, "--json").succeeded())
                .contains(
                        "\"unix_s\":1799999998.0421,\"clock\":\"lent\",\"trusted\":true,\"participants\":[\"P01\"],\"length_s\":5,",
                        "\"task\":\"lift a cup\",\"time_s\":1.972,\"length_s\":1.144,\"notes\":\"slowly\"");
        assertThat(StudyLog.of(RUN).trial("P01_mvc_1").maximal().levels())
                .containsEntry("left.ch1", 36.25699736);
    }

    @Test
    void itsSessionAndStudyFileStillHoldAndItReplaysExactly() {
        Cli.run("check", RUN.resolve("session.toml")).succeeded();
        Cli.run("process", RUN, "--config", RUN.resolve("session.toml"), "--out", folder)
                .succeeded();
        assertThat(folder.resolve("events.csv")).hasSameTextualContentAs(RUN.resolve("events.csv"));
    }

    @Test
    void aTrialConvertsOnTrueTimeAndExports() throws IOException {
        Cli.run("convert", RUN.resolve("P01_liftACup_1"), folder.resolve("t.csv"), "--utc")
                .succeeded();
        assertThat(Files.readAllLines(folder.resolve("t.csv")))
                .hasSize(287)
                .startsWith(
                        "time_s,unix_s,left.ch1 (uV),right.ch1 (uV),right.ch2 (uV)",
                        "0,1800000000.014085,36.4296875,18.95703125,-3.26953125");
        Cli.run("export", RUN, "--bids", folder.resolve("bids")).succeeded();
        Path subject = folder.resolve("bids/sub-P01");
        assertThat(subject.resolve("sub-P01_scans.tsv"))
                .content()
                .contains("task-liftACup_run-1_emg.bdf\t2027-01-15T08:00:00.014085Z\tlent");
        assertThat(subject.resolve("emg/sub-P01_task-liftACup_run-1_events.tsv"))
                .content()
                .contains("\n0.528\t0\tlifted\t");
        assertThat(subject.resolve("emg/sub-P01_task-liftACup_run-1_channels.tsv"))
                .content()
                .contains("left biceps brachii\tOn the belly", "right.ch2\tMISC\tuV");
    }

    @Test
    void aFolderFromBeforeStudiesIsListedOpenedByNameAndExported() throws IOException {
        Path old = RESOURCES.resolve("format-1/run");
        assertThat(Cli.run("runs", old, "--json").succeeded())
                .contains(
                        "\"name\":\"run-0001\"",
                        "\"trusted\":false",
                        "\"raw-0002.bdf\",\"events.csv\"");
        Cli.run("convert", old.resolve("run-0001"), folder.resolve("named.csv"), "--utc")
                .succeeded();
        assertThat(Files.readAllLines(folder.resolve("named.csv"))).hasSize(1001);
        Cli.run("export", old, "--bids", folder.resolve("bids"))
                .refused("no trials", "--participant");
        Cli.run(
                        "export",
                        old,
                        "--bids",
                        folder.resolve("bids"),
                        "--participant",
                        "A1",
                        "--task",
                        "rest")
                .succeeded();
        assertThat(folder.resolve("bids/sub-A1/emg/sub-A1_task-rest_run-1_events.tsv"))
                .content()
                .contains("BAD_ACQ_SKIP");
    }

    @Test
    void theExampleStudyIsValid() {
        assertThat(
                        Cli.run(
                                        "check",
                                        Path.of(
                                                System.getProperty("myogate.root"),
                                                "deploy/examples/study/gateway.toml"))
                                .succeeded())
                .contains("left: simulator");
    }
}
