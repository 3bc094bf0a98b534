package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainCommandTest {
    private static final String LABELS = "file,channel,onset_s,offset_s\n";

    @TempDir Path folder;
    private Path index;
    private Path model;
    private Path config;
    private Path unseen;
    private Path out;

    @BeforeEach
    void writeRecordings() throws IOException {
        Recordings.write(folder.resolve("a.csv"), "emg", Recordings.bursts(500, 9, 1, 1));
        Files.writeString(
                folder.resolve("labels.csv"),
                LABELS + "a.csv,emg,2,3\n./a.csv,*,5,6\na.csv,emg,8,\n");
        index = Files.writeString(folder.resolve("index.csv"), "file,rate_hz\na.csv,500\n");
        config =
                Files.writeString(
                        folder.resolve("c.toml"),
                        "stage = [{type = 'highpass', cutoff = 30}]\nfeatures = {use = ['rms', 'wl'], window = '40 ms', step = '10 ms'}");
        unseen = Recordings.write(folder.resolve("b.csv"), "emg", Recordings.bursts(500, 7, 1, 2));
        model = folder.resolve("model.onnx");
        out = folder.resolve("out");
    }

    @Test
    void aModelCarriesItsStagesFeaturesAndRate() throws IOException {
        Cli.run("train", index, "--config", config, "--out", model).succeeded();
        Cli.run("process", unseen, "--rate", 500, "--model", model, "--out", out).succeeded();
        assertThat(Cli.eventTimes(out)).containsExactly(new double[] {2, 3, 5, 6}, within(0.04));
        assertThat(Files.readString(out.resolve("decisions.csv")))
                .startsWith("time_s,label,confidence\n0.04,")
                .contains("\n1.5,rest,", "\n2.5,active,");

        Cli.run("process", unseen, "--rate", 1000, "--model", model, "--out", out)
                .refused("model.onnx", "500 Hz, not 1000 Hz");
        Files.writeString(config, "features = {use = ['wl', 'rms'], window = 20, step = 5}");
        Cli.run(
                        "process",
                        unseen,
                        "--rate",
                        500,
                        "--model",
                        model,
                        "--config",
                        config,
                        "--out",
                        out)
                .refused("[rms, wl]", "[wl, rms]");
    }

    @Test
    void theSameSeedGivesTheSameFile() {
        Path again = folder.resolve("again.onnx");
        Cli.run("train", "--simulated", 2, "--rate", 500, "--out", model).succeeded();
        Cli.run("train", "--simulated", 2, "--rate", 500, "--out", again).succeeded();
        assertThat(again).hasSameBinaryContentAs(model);
    }

    @Test
    void aModelFromElsewhereNeedsItsFeaturesNamed() throws IOException {
        Path foreign =
                Path.of(
                        System.getProperty("myogate.root"),
                        "models/src/test/resources/exported/lda-bin.onnx");
        Cli.run("process", unseen, "--rate", 500, "--model", foreign, "--out", out)
                .refused("add a [features] table");
        Cli.run(
                        "process",
                        unseen,
                        "--rate",
                        500,
                        "--model",
                        foreign,
                        "--config",
                        config,
                        "--out",
                        out)
                .refused("takes 6 features", "gives 2");
        Files.writeString(config, "features = {use = ['iemg', 'mav', 'rms', 'wl', 'std', 'zc']}");
        Cli.run(
                        "process",
                        unseen,
                        "--rate",
                        500,
                        "--model",
                        foreign,
                        "--config",
                        config,
                        "--out",
                        out)
                .succeeded();
        assertThat(Files.readAllLines(out.resolve("decisions.csv"))).hasSize(1 + 137);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.csv,emq,2,3 | \"emg\"?",
                "a.csv,emg,3,2 | line 2",
                "A.csv.gz,emg,2,3 | a.csv has no labels",
                "b.csv,emg,2,3 | 0 windows are labelled active"
            })
    void badLabelsAreRefusedAndAnEarlierModelStays(String row, String words) throws IOException {
        Files.writeString(model, "earlier");
        Files.writeString(folder.resolve("labels.csv"), LABELS + row);
        Cli.run("train", index, "--out", model).refused(words);
        assertThat(model).hasContent("earlier");
    }

    @Test
    void neverOverwritesARecording() {
        Cli.run("train", index, "--out", folder.resolve("a.csv")).refused("overwrite");
    }
}
