package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessCommandTest {
    @TempDir Path folder;
    private Path out;
    private Path in;

    @BeforeEach
    void writeRecording() throws IOException {
        out = folder.resolve("out");
        in =
                Recordings.write(
                        folder.resolve("in.csv"),
                        "biceps (mV),\"=1+1, x\"",
                        Recordings.bursts(1000, 4, 2, 1));
    }

    @Test
    void writesARowForEverySampleAndKeepsNamesAsText() throws IOException {
        Cli.run("process", in, "--rate", 1000, "--out", out).succeeded();
        assertThat(Files.readAllLines(out.resolve("signal.csv")))
                .hasSize(4001)
                .startsWith("time_s,biceps,\"'=1+1, x\"")
                .last()
                .asString()
                .matches("3\\.999,\\d\\.\\d{7,},\\d\\.\\d{7,}");
        assertThat(Files.readString(out.resolve("events.csv")))
                .contains(",biceps,onset,", ",\"'=1+1, x\",offset,", ",*,onset,");
        assertThat(out.resolve("decisions.csv")).doesNotExist();
    }

    @Test
    void findsAContractionAtTheStartOnlyWithTheWholeFilesFloor() throws IOException {
        double[][] frames = Recordings.bursts(1000, 7, 1, 1);
        Recordings.write(in, "emg", Arrays.copyOfRange(frames, 2000, frames.length));
        Cli.run("process", in, "--rate", 1000, "--out", out).succeeded();
        assertThat(Files.readString(out.resolve("events.csv")))
                .contains(",alarm,active_start")
                .containsOnlyOnce("onset");
        Cli.run("process", in, "--rate", 1000, "--out", out, "--whole-file-floor").succeeded();
        assertThat(Cli.eventTimes(out)).containsExactly(new double[] {0, 1, 3, 4}, within(0.06));
    }

    @Test
    void takesChosenChannelsAndTheRateOfASourceThatItNeverOpens() throws IOException {
        Path config =
                Files.writeString(
                        folder.resolve("c.toml"),
                        "source = {type = 'lines', port = 'absent', rate = 500, bits = 10}\n[detector]");
        Cli.run("process", in, "--config", config, "--channels", "biceps", "--out", out)
                .succeeded();
        assertThat(Cli.eventTimes(out)).containsExactly(new double[] {4, 6}, within(0.05));
    }

    @Test
    void takesTheChannelsOfAFileSourceAndReplacesEarlierResultsAsASet() throws IOException {
        Path config =
                Files.writeString(
                        folder.resolve("c.toml"),
                        "source = {type = 'file', path = 'absent', rate = 1000, channels = ['biceps']}");
        Files.writeString(Files.createDirectory(out).resolve("decisions.csv"), "stale");
        Cli.run("process", in, "--config", config, "--out", out).succeeded();
        assertThat(Files.readString(out.resolve("signal.csv"))).startsWith("time_s,biceps\n");
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(
                        "signal.csv", "events.csv", "bursts.csv", "summary.csv", "report.html");
    }

    @Test
    void badInputLeavesNothingBehind() throws IOException {
        Cli.run("process", in, "--out", out).refused("in.csv", "--rate");
        Cli.run("process", in, "--rate", 50, "--out", out).refused("200 Hz");
        Cli.run(
                        "process",
                        Files.writeString(in, "a,b\n1,2\n3\n4,5\n"),
                        "--rate",
                        1000,
                        "--out",
                        out)
                .refused("in.csv", "line 3", "1 column");
        Cli.run("process", Files.writeString(in, ""), "--rate", 1000, "--out", out)
                .refused("in.csv", "empty");
        assertThat(out).doesNotExist();
    }

    @Test
    void neverOverwritesItsInput() throws IOException {
        Path signal = Files.copy(in, folder.resolve("signal.csv"));
        Cli.run("process", signal, "--rate", 1000, "--out", folder).refused("overwrite");
        Cli.run("process", in, "--rate", 1000, "--out", signal).refused("in the way");
        assertThat(signal).hasSameBinaryContentAs(in);
    }

    @Test
    void theClosingLineCountsEachMuscle() {
        assertThat(ProcessCommand.activations(List.of("biceps", "triceps"), List.of(20, 1)))
                .isEqualTo("21 activations (biceps 20, triceps 1)");
        assertThat(ProcessCommand.activations(List.of("a", "b"), List.of(1)))
                .isEqualTo("1 activation");
        assertThat(ProcessCommand.activations(List.of("a"), List.of())).isEqualTo("no [detector]");
    }

    @Test
    void oneBadFileStopsNoOtherAndLikeNamesGetFoldersOfTheirOwn() throws IOException {
        Path first =
                Files.copy(in, Files.createDirectory(folder.resolve("P1")).resolve("walk.csv"));
        Path second =
                Files.copy(in, Files.createDirectory(folder.resolve("P2")).resolve("walk.csv"));
        Path bad = Files.writeString(folder.resolve("P1/empty.csv"), "");
        assertThat(Cli.run("process", first, bad, second, "--rate", 1000, "--out", out).status())
                .isEqualTo(2);
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder("P1_walk", "P2_walk", "summary.csv", "failed.csv");
        assertThat(Files.readAllLines(out.resolve("failed.csv")))
                .hasSize(2)
                .last()
                .asString()
                .startsWith(bad + ",");
        assertThat(
                        Files.readAllLines(out.resolve("summary.csv")).stream()
                                .map(row -> row.split(",", -1)[0]))
                .containsExactly("file", "" + first, "" + first, "" + second, "" + second);

        Path alone = folder.resolve("alone");
        Cli.run("process", second, "--rate", 1000, "--out", alone).succeeded();
        for (String name : List.of("signal.csv", "events.csv", "bursts.csv", "summary.csv")) {
            assertThat(out.resolve("P2_walk").resolve(name))
                    .hasSameBinaryContentAs(alone.resolve(name));
        }
        Cli.run("process", first, second, "--rate", 1000, "--out", out).succeeded();
        assertThat(out.resolve("failed.csv")).doesNotExist();
    }

    @Test
    void deletesItsOwnStaleTablesAndNobodyElses() throws IOException {
        Cli.run("process", in, "--rate", 1000, "--out", out, "--pair", "biceps,=1+1")
                .refused("=1+1", "choose from");
        Recordings.write(in, "a,b", Recordings.bursts(1000, 4, 2, 1));
        Cli.run("process", in, "--rate", 1000, "--out", out, "--pair", "a,b").succeeded();
        assertThat(out.resolve("cocontraction.csv")).exists();
        Files.writeString(out.resolve("cycles.csv"), "my own");
        Cli.run("process", in, "--rate", 1000, "--out", out, "--no-signal").succeeded();
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(
                        "events.csv", "bursts.csv", "summary.csv", "report.html", "cycles.csv");
    }

    @ParameterizedTest
    @CsvSource({
        "--from, 9, within its 4 s",
        "--from, 1:30, is not a time",
        "--to, 23:30, --start",
        "--start, noon, is not a date",
        "--pair, biceps, two channels",
        "--cycle-onset, quads, choose from",
        "--cycle-marker, step, no markers",
        "--mvc, absent.csv, no such file"
    })
    void aBadRequestIsRefusedBeforeAnythingIsWritten(String flag, String value, String words) {
        Cli.run("process", in, "--rate", 1000, "--out", out, flag, value).refused(words);
        assertThat(out).doesNotExist();
    }

    @Test
    void aMaximalContractionMustMatchAndIsNeverOverwritten() throws IOException {
        double[][] frames = Recordings.bursts(1000, 4, 1, 2);
        Path other = Recordings.write(folder.resolve("summary.csv"), "biceps (V)", frames);
        Cli.run("process", in, "--rate", 1000, "--out", folder, "--mvc", other)
                .refused("overwrite");
        Cli.run("process", in, "--rate", 1000, "--out", out, "--mvc", other)
                .refused("in V", "in mV");
        Recordings.write(other, "biceps (mV)", frames);
        Cli.run("process", in, "--rate", 1000, "--out", out, "--mvc", other).refused("=1+1, x");
    }

    @Test
    void filtersThatRingTooLongForZeroPhaseAreRefused() throws IOException {
        Path config =
                Files.writeString(
                        folder.resolve("c.toml"),
                        "stage = [{type = 'notch', frequency = 1, q = 1000}]");
        Cli.run("process", in, "--rate", 1000, "--config", config, "--zero-phase", "--out", out)
                .refused("ring too long");
    }
}
