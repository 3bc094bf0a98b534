package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Recordings;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.open.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
                .containsExactlyInAnyOrder("signal.csv", "events.csv", "report.html");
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
    void noticesAnOutlierThatCostsResolution() throws IOException {
        double[][] frames = Recordings.bursts(1000, 1, 2, 1);
        frames[500][1] = 1e12;
        try (Recording recording =
                Formats.open(Recordings.write(in, "a,b", frames), ReadOptions.of(1000))) {
            ResolutionWatch watch = new ResolutionWatch(recording, recording.format());
            Arrays.stream(frames).forEach(watch::read);
            assertThat(watch.coarseChannels()).containsExactly("b");
        }
    }
}
