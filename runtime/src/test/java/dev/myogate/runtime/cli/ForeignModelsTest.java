package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Networks on raw windows, and regressors, that were made elsewhere. */
class ForeignModelsTest {
    private static final Path TRAINED =
            Path.of(System.getProperty("myogate.root"), "models/src/test/resources/trained");
    private static final String WINDOWS =
            "features = {use = ['samples'], input = 'source', window = 20, step = 50, scale = 0.5%s}\n";

    @TempDir Path folder;
    private final double[][] frames = new double[2000][4];
    private Path in;

    @BeforeEach
    void writeRecording() throws IOException {
        Random random = new Random(1);
        Arrays.stream(frames)
                .forEach(
                        frame ->
                                Arrays.setAll(
                                        frame, channel -> Math.rint(8 * random.nextGaussian())));
        in = Recordings.write(folder.resolve("in.csv"), "a,b,c,d", frames);
    }

    private Path config(String features, String model, String keys) throws IOException {
        Path file = TRAINED.resolve(model + ".onnx");
        Files.copy(file, folder.resolve("m.onnx"), StandardCopyOption.REPLACE_EXISTING);
        return Files.writeString(
                folder.resolve("c.toml"), features + "detector = {model = 'm.onnx'" + keys + "}");
    }

    private List<String> windows(Path config) throws IOException {
        Cli.run(
                        "features",
                        in,
                        "--rate",
                        1000,
                        "--config",
                        config,
                        "--out",
                        folder.resolve("w.csv"))
                .succeeded();
        return Files.readAllLines(folder.resolve("w.csv")).stream()
                .map(row -> row.substring(row.indexOf(',') + 1))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRawWindowIsTheScaledSamplesInEitherOrder(boolean timeFirst) throws IOException {
        List<String> rows =
                windows(
                        Files.writeString(
                                folder.resolve("c.toml"),
                                WINDOWS.formatted(timeFirst ? ", order = 'time_first'" : "")));
        assertThat(rows.get(0))
                .startsWith(timeFirst ? "a.samples1,b.samples1," : "a.samples1,a.samples2,");
        double[] expected =
                IntStream.range(0, 80)
                        .mapToDouble(
                                i ->
                                        0.5
                                                * (timeFirst
                                                        ? frames[50 + i / 4][i % 4]
                                                        : frames[50 + i % 20][i / 20]))
                        .toArray();
        assertThat(
                        Arrays.stream(rows.get(2).split(",", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                .containsExactly(expected, within(1e-4));
    }

    @Test
    void theGatewayAndTheNotebookSeeTheSameWindows() throws IOException {
        Path config = config(WINDOWS.formatted(""), "script-cnn", ", rest_class = 0"),
                model = folder.resolve("m.onnx");
        List<String> predicted =
                Cli.run("predict", model, Files.write(folder.resolve("rows.csv"), windows(config)))
                        .succeeded()
                        .lines()
                        .skip(1)
                        .toList();
        Cli.run(
                        "process",
                        in,
                        "--rate",
                        1000,
                        "--config",
                        config,
                        "--model",
                        model,
                        "--out",
                        folder)
                .succeeded();
        List<String> decided = Files.readAllLines(folder.resolve("decisions.csv"));
        assertThat(decided).hasSize(predicted.size() + 1).hasSize(41);
        for (int i = 0; i < predicted.size(); i++) {
            String[] own = decided.get(i + 1).split(",", -1),
                    alone = predicted.get(i).split(",", -1);
            assertThat(own[1]).isEqualTo(alone[0]);
            assertThat(Double.parseDouble(own[2]))
                    .isCloseTo(
                            Double.parseDouble(alone[1 + Integer.parseInt(own[1])]), within(1e-3));
        }
    }

    @Test
    void swappedAxesAreRefused() throws IOException {
        Cli.run(
                        "check",
                        config(
                                WINDOWS.formatted(", order = 'time_first'"),
                                "script-cnn",
                                ", rest_class = 0"),
                        "--rate",
                        1000)
                .refused("[4, 20]", "channels_first");
    }

    @Test
    void aTaskThatIsAssumedIsNamed() throws IOException {
        assertThat(
                        Cli.run(
                                        "check",
                                        config(
                                                WINDOWS.formatted(""),
                                                "script-gru",
                                                ", rest_class = 0"),
                                        "--rate",
                                        1000)
                                .succeeded())
                .contains("task = \"gesture\" is assumed", "\"regression\"", "multiplies a row");
        assertThat(
                        Cli.run(
                                        "check",
                                        config(
                                                WINDOWS.formatted(""),
                                                "script-gru",
                                                ", task = 'regression'"),
                                        "--rate",
                                        1000)
                                .succeeded())
                .doesNotContain("assumed");
        Cli.run(
                        "check",
                        config(WINDOWS.formatted(""), "script-cnn", ", task = 'regression'"),
                        "--rate",
                        1000)
                .refused("is a classifier");
    }

    @Test
    void aRegressorGivesValuesThatAreZeroOnceAChannelIsLost() throws IOException {
        IntStream.range(1000, 2000).forEach(i -> frames[i][2] = Double.NaN);
        Recordings.write(in, "a,b,c,d", frames);
        String features = "features = {use = ['mav'], input = 'source'}\n";
        Cli.run(
                        "process",
                        in,
                        "--rate",
                        1000,
                        "--out",
                        folder,
                        "--config",
                        config(
                                features,
                                "sklearn-ridge",
                                ", values = ['x', 'y'], full_value = 0.001"))
                .succeeded();
        List<String> events =
                Files.readAllLines(folder.resolve("events.csv")).stream()
                        .filter(row -> row.contains(",*,"))
                        .toList();
        assertThat(String.join("\n", events))
                .containsPattern("(?s)onset.*value,x=-?1.*offset,0\n.*value,x=0\n.*value,y=0$")
                .doesNotContain("gesture");
        assertThat(events.get(events.size() - 1)).startsWith("1,1.1");
        Cli.run("check", config(features, "sklearn-ridge", ", task = 'gesture'"), "--rate", 1000)
                .refused("regression");
        Cli.run("check", config(features, "sklearn-ridge", ", values = ['x']"), "--rate", 1000)
                .refused("2 outputs");
    }
}
