package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Recordings;
import dev.myogate.runtime.files.CsvTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A band of six channels at 200 Hz, on a person who is 0.7 s late and lets go with the opposite
 * muscles.
 */
class CuedGesturesTest {
    private static final int RATE = 200;
    private static final Map<String, double[]> STRENGTHS =
            Map.of(
                    "flex",
                    new double[] {30, 14, 3, 3, 3, 8},
                    "extend",
                    new double[] {3, 3, 12, 30, 9, 3},
                    "up",
                    new double[] {3, 12, 30, 8, 3, 3},
                    "down",
                    new double[] {3, 3, 3, 3, 28, 16},
                    "wave",
                    new double[] {30, 3, 3, 3, 25, 25});

    @TempDir Path folder;
    private final Random random = new Random(1);
    private Path model;

    @BeforeEach
    void train() throws IOException {
        model = folder.resolve("model.onnx");
        Cli.run("train", index("first", 3, channel -> channel, "flex", "extend"), "--out", model)
                .succeeded();
    }

    /** Cues each gesture from 3 to 6 s of every 7, in one recording. */
    private Path index(String name, int rounds, IntUnaryOperator lay, String... gestures)
            throws IOException {
        Path own = Files.createDirectory(folder.resolve(name));
        CsvTable labels = new CsvTable().row("file", "onset_s", "offset_s", "label");
        int cues = rounds * gestures.length;
        double[][] frames = new double[RATE * (7 * cues + 2)][6];
        for (int i = 0; i < frames.length; i++) {
            double followed = (double) i / RATE - 0.7, phase = followed % 7;
            String gesture = gestures[(int) (followed / 7) % gestures.length];
            double[] strengths =
                    phase < 3 || phase > (gesture.equals("wave") ? 6 : 6.45)
                            ? null
                            : STRENGTHS.get(
                                    phase < 6
                                            ? gesture
                                            : gesture.equals("flex") ? "extend" : "flex");
            for (int channel = 0; channel < 6; channel++) {
                frames[i][lay.applyAsInt(channel)] =
                        (strengths == null ? 2 : strengths[channel]) * random.nextGaussian();
            }
        }
        IntStream.range(0, cues)
                .forEach(
                        cue ->
                                labels.row(
                                        "arm.csv",
                                        7 * cue + 3,
                                        7 * cue + 6,
                                        gestures[cue % gestures.length]));
        Recordings.write(own.resolve("arm.csv"), "a,b,c,d,e,f", frames);
        labels.write(own.resolve("labels.csv"));
        return Files.writeString(own.resolve("index.csv"), "file,rate_hz\narm.csv," + RATE);
    }

    /** Returns the holds, and those missed, repeated and wrong; and the time to command. */
    private static double[] score(Object... arguments) {
        List<String> rows =
                Cli.run(Stream.concat(Stream.of("evaluate"), Arrays.stream(arguments)).toArray())
                        .succeeded()
                        .lines()
                        .toList();
        assertThat(rows.get(0))
                .isEqualTo(
                        "file,minutes,holds,missed,repeated,wrong,wrong_per_minute,time_to_command_ms");
        String[] cells = rows.get(rows.size() - 1).split(",", -1);
        return IntStream.of(2, 3, 4, 5, 7)
                .mapToDouble(i -> cells[i].isEmpty() ? Double.NaN : Double.parseDouble(cells[i]))
                .toArray();
    }

    private String events(Path index, Path used) throws IOException {
        Cli.run(
                        "process",
                        index.resolveSibling("arm.csv"),
                        "--rate",
                        RATE,
                        "--model",
                        used,
                        "--out",
                        folder.resolve("out"))
                .succeeded();
        return Files.readString(folder.resolve("out/events.csv"));
    }

    @Test
    void eachHoldIsOneCommandAndNoReleaseIsAny() throws IOException {
        Path later = index("later", 4, channel -> channel, "flex", "extend");
        double[] score = score(model, later);
        assertThat(score).startsWith(8, 0, 0, 0);
        assertThat(score[4]).isBetween(150.0, 550.0);
        assertThat(events(later, model)).doesNotContain("alarm");
    }

    @Test
    void anUnknownMovementFiresOnlyWithoutRejection() throws IOException {
        Path unknown = index("unknown", 4, channel -> channel, "wave");
        assertThat(score(model, unknown)[3]).isZero();
        Path careless = Files.writeString(folder.resolve("c.toml"), "detector.reject = false");
        assertThat(score(model, unknown, "--config", careless)[3]).isGreaterThanOrEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 4", "-1, 2"})
    void aTurnedOrFlippedBandIsNoticedAndAdaptedTo(int direction, int turn) throws IOException {
        IntUnaryOperator lay = channel -> Math.floorMod(direction * channel + turn, 6);
        Path later = index("later", 4, lay, "flex", "extend"),
                adapted = folder.resolve("adapted.onnx");
        assertThat(score(model, later)[1]).isEqualTo(8);
        assertThat(events(later, model)).containsOnlyOnce("alarm,model_misfit");
        Cli.run("adapt", model, index("one", 1, lay, "flex", "extend"), "--out", adapted)
                .succeeded();
        assertThat(score(adapted, later)).startsWith(8, 0, 0, 0);
    }

    @Test
    void whatCannotBeAdaptedIsRefused() throws IOException {
        Path out = folder.resolve("adapted.onnx"),
                index = index("other", 1, channel -> channel, "flex", "wave");
        Cli.run("adapt", model, index, "--out", out).refused("no class \"wave\"");
        Path first = folder.resolve("first/index.csv");
        Cli.run("adapt", model, first, "--out", model).refused("model.onnx");
        Cli.run("adapt", model, first, "--out", out, "--channels", "a,b")
                .refused("number of channels, 2");
        Cli.run(
                        "adapt",
                        Path.of(
                                System.getProperty("myogate.root"),
                                "runtime/src/test/resources/format-1/gestures.onnx"),
                        first,
                        "--out",
                        out)
                .refused("does not carry");
        Files.writeString(first, "file,rate_hz\narm.csv,500");
        Cli.run("adapt", model, first, "--out", out).refused("200 Hz");
        assertThat(out).doesNotExist();
    }

    @Test
    void aRegressorFollowsTwoAxesAtOnceAtAnyEffortAndDrivesAControl() throws IOException {
        Path index = index("axes", 3, channel -> channel, "flex", "extend", "up", "down");
        Cli.run("train", index, "--axes", "flex:extend,up:down", "--out", model).succeeded();
        assertThat(Cli.run("evaluate", model, index).succeeded().lines())
                .hasSize(3)
                .startsWith("value,r2,leak,drift")
                .last()
                .asString()
                .startsWith("up:down,0.9");
        double[][] frames = new double[6 * RATE][6];
        for (int i = 0; i < frames.length; i++) {
            for (int channel = 0; channel < 6; channel++) {
                double both =
                        0.5
                                * Math.hypot(
                                        STRENGTHS.get("flex")[channel],
                                        STRENGTHS.get("down")[channel]);
                frames[i][channel] = (i / RATE / 2 == 1 ? both : 2) * random.nextGaussian();
            }
        }
        Path config =
                Files.writeString(
                        folder.resolve("c.toml"),
                        "control = [{name = 'tilt', when = 'proportional', value = 'up:down'}]\n[detector]\nmodel = 'model.onnx'");
        Cli.run(
                        "process",
                        Recordings.write(folder.resolve("both.csv"), "a,b,c,d,e,f", frames),
                        "--rate",
                        RATE,
                        "--config",
                        config,
                        "--out",
                        folder)
                .succeeded();
        assertThat(levels("flex:extend", 2.5, 4).average().orElseThrow())
                .isCloseTo(0.5, within(0.15));
        assertThat(levels("up:down", 2.5, 4).average().orElseThrow()).isCloseTo(-0.5, within(0.15));
        assertThat(levels("tilt", 2.5, 4).average().orElseThrow()).isCloseTo(-0.45, within(0.15));
        assertThat(levels("up:down", 0, 2)).isEmpty();
        assertThat(levels("tilt", 4, 6).boxed()).endsWith(0.0);
    }

    private DoubleStream levels(String name, double from, double to) throws IOException {
        return Files.readAllLines(folder.resolve("events.csv")).stream()
                .filter(row -> row.contains("," + name + "="))
                .filter(
                        row ->
                                Double.parseDouble(row.split(",", -1)[1]) > from
                                        && Double.parseDouble(row.split(",", -1)[1]) < to)
                .mapToDouble(row -> Double.parseDouble(row.split("=", -1)[1]));
    }

    @Test
    void axesThatTheCuesLackAreRefused() {
        Path index = folder.resolve("first/index.csv");
        Cli.run("train", index, "--axes", "flex:up", "--out", model).refused("no cue for \"up\"");
        Cli.run("train", index, "--axes", "flex", "--out", model).refused("two gestures");
    }

    @Test
    void cuesThatOverlapOrAreSpeltTwoWaysAreRefused() throws IOException {
        Files.writeString(
                folder.resolve("first/labels.csv"),
                "file,onset_s,offset_s,label\narm.csv,3,6,flex\narm.csv,5,8,extend");
        Cli.run("train", folder.resolve("first/index.csv"), "--out", model)
                .refused("labels.csv", "one gesture at a time");
        Files.writeString(
                folder.resolve("first/labels.csv"),
                "file,onset_s,offset_s,label\narm.csv,3,6,flex\n,,,\narm.csv,10,13,Flex");
        Cli.run("train", folder.resolve("first/index.csv"), "--out", model).refused("also written");
    }

    @Test
    void aStoredModelOfFormatTwoStillCommandsAndAdapts() throws IOException {
        Path stored =
                Path.of(
                        System.getProperty("myogate.root"),
                        "runtime/src/test/resources/format-2/commands.onnx");

        Path later = index("later", 2, channel -> channel, "flex", "extend");
        assertThat(score(stored, later)).startsWith(4, 0, 0, 0);
        Cli.run("adapt", stored, later, "--out", folder.resolve("adapted.onnx")).succeeded();
    }
}
