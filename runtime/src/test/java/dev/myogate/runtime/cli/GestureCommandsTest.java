package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Gestures;
import dev.myogate.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GestureCommandsTest {
    @TempDir Path folder;
    private Path index;
    private Path model;

    @BeforeEach
    void writeRecordings() throws IOException {
        index = Gestures.index(folder, 1);
        model = folder.resolve("model.onnx");
    }

    private Cli process(String header, double[][] frames, Object... flags) throws IOException {
        Path file = Recordings.write(folder.resolve("in.csv"), header, frames);
        return Cli.run(
                Stream.concat(
                                Stream.of(
                                        "process", file, "--rate", Gestures.RATE, "--out", folder),
                                Arrays.stream(flags))
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"lda", "mlp", "svm", "svm-quadratic", "extratrees"})
    void aTrainedModelNamesGesturesAsText(String algorithm) throws IOException {
        Cli.run("train", index, "--out", model, "--algorithm", algorithm).succeeded();
        process("a,b,c", Gestures.frames(7, 2, 0, 1, 0, 3, 0), "--model", model).succeeded();
        assertThat(
                        Files.readAllLines(folder.resolve("events.csv")).stream()
                                .filter(row -> row.contains("gesture"))
                                .map(row -> row.split(",", 3)[2]))
                .containsExactly(
                        "*,gesture,open",
                        "*,gesture,rest",
                        "*,gesture,\"pinch, \"\"firm\"\"\"",
                        "*,gesture,rest");
        assertThat(Cli.eventTimes(folder))
                .containsExactly(new double[] {2, 2, 4, 4, 6, 6, 8, 8}, within(0.2));
    }

    @Test
    void evaluateGivesAConfusionMatrix() throws IOException {
        Cli.run("train", index, "--out", model).succeeded();
        assertThat(Cli.run("evaluate", model, Gestures.index(folder, 2)).succeeded())
                .startsWith(
                        "label,close,open,\"pinch, \"\"firm\"\"\",rest,precision,recall,f1\nclose,130,0,0,0,100,100,100\n");
        Files.writeString(index, Files.readString(index).replace("open", "opne"));
        Cli.run("evaluate", model, index).refused("no class \"opne\"", "\"open\"?");
        Cli.run("evaluate", "shipped", index).refused("detects activations");
    }

    @Test
    void anotherNumberOfChannelsIsRefused() throws IOException {
        Cli.run("train", index, "--out", model).succeeded();
        process("a,b", Recordings.bursts(500, 2, 2, 1), "--model", model)
                .refused("takes 15 features", "9 on 2 channels");
        Recordings.write(folder.resolve("1-7.csv"), "a,b", Recordings.bursts(500, 2, 2, 1));
        Cli.run("train", index, "--out", model).refused("1-7.csv", "number of channels, 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "file,rate_hz;1-0.csv,500 | no label column",
                "file,rate_hz,label | no recordings",
                "file,rate_hz,label;1-0.csv,500,rest | different labels is 1",
                "file,rate_hz,label;1-0.csv,500,rest;1-1.csv,500, | gesture's name",
                "file,rate_hz,label;1-0.csv,500,rest;./1-0.csv,500,open | also listed"
            })
    void aBadIndexIsRefused(String rows, String words) throws IOException {
        Cli.run("train", Files.writeString(index, rows.replace(';', '\n')), "--out", model)
                .refused(words);
    }

    @Test
    void aModelFromElsewhereMayTakeAllChannelsTogether() throws IOException {
        Path foreign =
                Path.of(
                        System.getProperty("myogate.root"),
                        "models/src/test/resources/exported/lda-bin.onnx");
        Path config = folder.resolve("c.toml");
        String features = "features = {use = ['mav', 'wl']}\n";
        double[][] frames = Gestures.frames(1, 2, 0);
        Files.writeString(config, features + "detector = {rest_class = 'no such'}");
        process("a,b,c", frames, "--model", foreign, "--config", config).refused("rest_class");
        Files.writeString(config, features + "detector = {rest_class = false}");
        process("a,b,c", frames, "--model", foreign, "--config", config).succeeded();
        assertThat(Files.readAllLines(folder.resolve("decisions.csv"))).hasSize(1 + 37);
    }

    @Test
    void theEnvelopeStudyScoresSixFiltersOnEachFold() throws IOException {
        assertThat(
                        Cli.run("compare", "envelopes", index, "--out", folder)
                                .succeeded()
                                .lines()
                                .skip(1))
                .hasSize(6)
                .allMatch(row -> Double.parseDouble(row.split(",", -1)[1]) > 90);
        assertThat(Files.readAllLines(folder.resolve("scores.csv")))
                .hasSize(1 + 5)
                .first()
                .isEqualTo("case,ufir,kf,hinf,cufir,ckf,chinf");
        Cli.run("compare", "classifiers", index).refused("study is of activations");
    }
}
