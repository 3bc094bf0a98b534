package dev.myogate.runtime.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Recordings;
import dev.myogate.runtime.config.Config;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as format version 1 stored them must go on working. Never regenerate these. */
class StoredFormatsTest {
    private static final Path STORED =
            Path.of(System.getProperty("myogate.root"), "runtime/src/test/resources/format-1");

    @TempDir Path folder;

    @ParameterizedTest
    @CsvSource({"--config, session.toml", "--model, model.onnx"})
    void stillDetect(String flag, String file) throws IOException {
        Path in =
                Recordings.write(folder.resolve("in.csv"), "emg", Recordings.bursts(1000, 7, 1, 1));
        Cli.run("process", in, "--rate", 1000, flag, STORED.resolve(file), "--out", folder)
                .succeeded();
        assertThat(Cli.eventTimes(folder)).containsExactly(new double[] {2, 3, 5, 6}, within(0.04));
    }

    @Test
    void aSessionKeepsTheDetectorOfItsTimeAndANewOneNamesItsOwn() {
        assertThat(Config.load(STORED.resolve("session.toml")).plan(2000).detection().model())
                .endsWith("raw1");
        assertThat(Config.parse("[detector]", "new").toSessionToml(""))
                .contains("shipped = \"raw2\"");
    }

    @Test
    void aProfileStillGivesAnEnvelope() throws IOException {
        Path in =
                Recordings.write(
                        folder.resolve("in.csv"),
                        "a,b,c,d,e,f,g,h",
                        Recordings.bursts(2000, 4, 8, 1));
        Cli.run(
                        "process",
                        in,
                        "--rate",
                        2000,
                        "--config",
                        STORED.resolve("profile.toml"),
                        "--out",
                        folder)
                .succeeded();
        // Noise of 40 through 43% of the band has this mean magnitude.
        assertThat(
                        Double.parseDouble(
                                Files.readAllLines(folder.resolve("signal.csv"))
                                        .get(5000)
                                        .split(",", -1)[1]))
                .isCloseTo(21, within(4.0));
    }

    @Test
    void aRecordingOpensWholeAndReplays() throws IOException {
        Path run = STORED.resolve("run");
        assertThat(Cli.run("inspect", run, "--json").succeeded())
                .contains(
                        "\"rate_hz\":250.5,\"samples\":1000,",
                        "{\"name\":\"left biceps brachii\",\"unit\":\"mV\"",
                        "\"text\":\"gap\"");
        Cli.run("convert", run, folder.resolve("stored.csv")).succeeded();
        Cli.run("convert", run.resolve("source.csv"), folder.resolve("source.csv"), "--rate", 250.5)
                .succeeded();
        assertThat(folder.resolve("stored.csv"))
                .hasSameTextualContentAs(folder.resolve("source.csv"));
        Cli.run("process", run, "--config", run.resolve("session.toml"), "--out", folder)
                .succeeded();
        assertThat(Cli.eventTimes(folder))
                .hasSize(7)
                .containsExactly(Cli.eventTimes(run), within(0.05));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "events.csv",
                "session.toml",
                "raw-0001.bdf",
                "raw-0009.bdf",
                "EVENTS.CSV",
                "reload-0001.toml"
            })
    void noCommandWritesOverARunsFiles(String name) throws IOException {
        List<String> own = List.of("events.csv", "session.toml", "raw-0001.bdf");
        for (String file : own) {
            Files.copy(STORED.resolve("run").resolve(file), folder.resolve(file));
        }
        Path in = STORED.resolve("run"),
                out = Files.createSymbolicLink(folder.resolve("link"), folder).resolve(name);
        Cli.run("features", in, "--out", out).refused("live run");
        Cli.run("tune", in, "--out", out).refused("live run");
        Cli.run("train", "--simulated", 1, "--out", out).refused("live run");
        Cli.run("calibrate", STORED.resolve("session.toml"), "--out", out).refused("live run");
        Cli.run("process", in, "--out", folder).refused("live run");
        assertThat(Cli.run("convert", in, out).status()).isEqualTo(2);
        assertThat(folder.toFile().list()).hasSize(own.size() + 1);
        own.forEach(
                file ->
                        assertThat(folder.resolve(file))
                                .hasSameBinaryContentAs(STORED.resolve("run").resolve(file)));
    }

    @Test
    void aRecordingOfANewerFormatIsRefused() throws IOException {
        String stored = Files.readString(STORED.resolve("run/raw-0001.bdf"), ISO_8859_1);
        Cli.run(
                        "inspect",
                        Files.writeString(
                                folder.resolve("new.bdf"),
                                stored.replace("format=1", "format=2"),
                                ISO_8859_1))
                .refused("upgrade");
    }

    @Test
    void aModelOfANewerFormatIsRefused() throws IOException {
        byte[] bytes = Files.readAllBytes(STORED.resolve("model.onnx"));
        String key = "myogate.format";
        bytes[new String(bytes, US_ASCII).indexOf(key) + key.length() + 2] = '9';
        Files.write(folder.resolve("new.onnx"), bytes);
        Path config =
                Files.writeString(folder.resolve("c.toml"), "detector = {model = 'new.onnx'}");
        Cli.run("check", config, "--rate", 1000).refused("new.onnx", "upgrade");
    }
}
