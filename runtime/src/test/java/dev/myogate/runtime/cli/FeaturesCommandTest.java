package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeaturesCommandTest {
    @TempDir Path folder;

    private Path input(double[][] frames) throws IOException {
        return Recordings.write(folder.resolve("in.csv"), "a,=b", frames);
    }

    private List<String> features(double[][] frames, String config) throws IOException {
        Path out = folder.resolve("out.csv");
        Cli.run(
                        "features",
                        input(frames),
                        "--rate",
                        1000,
                        "--out",
                        out,
                        "--config",
                        Files.writeString(folder.resolve("c.toml"), config))
                .succeeded();
        return Files.readAllLines(out);
    }

    @Test
    void withoutAFeaturesTableItWritesTheClassicOnes() throws IOException {
        List<String> lines = features(Recordings.bursts(1000, 1, 2, 1), "[detector]");
        assertThat(lines).hasSize(1 + 17);
        assertThat(lines.get(0))
                .startsWith("time_s,a.iemg,a.mav,")
                .contains(",a.wcm5,'=b.iemg,")
                .endsWith("b.wcm5");
        assertThat(lines.get(1)).startsWith("0.2,");
        assertThat(lines.get(17)).startsWith("1,");
    }

    private Path withDeadLeadAndAccelerometer() throws IOException {
        double[][] frames =
                Arrays.stream(Recordings.bursts(1000, 1, 2, 1))
                        .map(frame -> new double[] {0, frame[0], frame[1]})
                        .toArray(double[][]::new);
        return Recordings.write(folder.resolve("in.csv"), "a,b,acc_x", frames);
    }

    @Test
    void aDeadLeadKeepsItsColumnsAndAnAccelerometerGetsNone() throws IOException {
        Path out = folder.resolve("out.csv");
        Cli.run("features", withDeadLeadAndAccelerometer(), "--rate", 1000, "--out", out)
                .succeeded();
        assertThat(Files.readAllLines(out).get(0)).startsWith("time_s,a.iemg,").endsWith(",b.wcm5");
    }

    @Test
    void processKeepsADeadLeadThatTheConfigCountsOn() throws IOException {
        Path config =
                Files.writeString(
                        folder.resolve("c.toml"),
                        "stage = [{type = 'rms', per_channel = [{window = 50}, {window = 80}]}]");
        Path out = folder.resolve("out");
        Cli.run(
                        "process",
                        withDeadLeadAndAccelerometer(),
                        "--rate",
                        1000,
                        "--config",
                        config,
                        "--out",
                        out)
                .succeeded();
        assertThat(Files.readAllLines(out.resolve("signal.csv")).get(0)).isEqualTo("time_s,a,b");
    }

    @Test
    void aFlatChannelHasValuesALostOneNoneAndAGapNoRows() throws IOException {
        double[][] frames = new double[4000][];
        Arrays.setAll(
                frames,
                i ->
                        new double[] {
                            i / 1000 == 2 ? Double.NaN : 3,
                            i / 1000 == 2 || i / 500 == 3 ? Double.NaN : i % 2 * 2
                        });
        assertThat(
                        features(
                                frames,
                                "features = {input = 'source', use = ['mav', 'logcov'], window = 500, step = 1000}"))
                .satisfiesExactly(
                        header ->
                                assertThat(header)
                                        .isEqualTo(
                                                "time_s,a.mav,'=b.mav,a.logcov1,a.logcov2,'=b.logcov2"),
                        row -> assertThat(row).startsWith("0.5,3,1,-5.298317367,0,0.004987541"),
                        row -> assertThat(row).startsWith("1.5,3,1,"),
                        row -> assertThat(row).startsWith("3.5,3,1,"));
        assertThat(
                        features(
                                frames,
                                "features = {input = 'source', use = ['mav', 'logcov'], window = 500, step = 500}"))
                .contains("2,3,NaN,NaN,NaN,NaN");
    }

    @Test
    void aRefusalLeavesFilesAsTheyWere() throws IOException {
        Path in = input(Recordings.bursts(1000, 0.1, 2, 1));
        Path out = Files.writeString(folder.resolve("out.csv"), "earlier");
        Cli.run("features", in, "--rate", 1000, "--out", out)
                .refused("no whole window of 200 samples");
        Cli.run("features", in, "--rate", 1000, "--out", in).refused("overwrite an input");
        assertThat(out).hasContent("earlier");
    }
}
