package dev.myogate.deploy;

import static dev.myogate.deploy.Product.LAUNCHER;
import static dev.myogate.deploy.Product.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class LauncherIT {
    private static final Path SIMULATOR = ROOT.resolve("deploy/examples/simulator.toml");

    @TempDir Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"LC_ALL=C", "LC_ALL=xx_XX.UTF-8", "-uLC_ALL"})
    void namesWithAccentsWorkWithoutALocale(String setting) throws Exception {
        // In octal, since this JVM may have no locale either.
        String script =
                "n=$(printf 'B\\303\\255zeps'); { echo $n; seq 5 | sed 's/$/.5/' | shuf -r -n 500; } >$n.csv; "
                        + "exec \"$0\" inspect $n.csv --rate 1000 --channels $n --json";
        assertThat(
                        Product.output(
                                folder,
                                "env",
                                "-uLANG",
                                "-uLC_CTYPE",
                                setting,
                                "sh",
                                "-c",
                                script,
                                Product.LAUNCHER))
                .contains("\"name\":\"B\\u00edzeps\"");
    }

    @Test
    void worksThroughALinkInAnotherFolder() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("my gate"), LAUNCHER);
        assertThat(Product.output(folder, link, "--version"))
                .matches("myogate \\d+\\.\\d+\\.\\d+\n");
        Files.delete(link);
    }

    @Test
    void aPipeGetsJsonLinesAndNothingElse() throws Exception {
        assertThat(Product.output(folder, LAUNCHER, "demo", "--seconds", 2).lines())
                .isNotEmpty()
                .allMatch(
                        line ->
                                line.matches(
                                        "\\{\"time_s\":[\\d.]+,\"decided_s\":[\\d.]+,\"channel\":\"(ch\\d|\\*)\",\"event\":\"(onset|offset)\",\"value\":[\\d.]+,\"unix_s\":[\\d.]+,\"clock\":\"\\w+\"}"));
    }

    @Test
    void aTerminalGetsLevelBars() throws Exception {
        Product.requireProgram("socat");
        Path script =
                Files.writeString(
                        folder.resolve("demo.sh"), "exec \"" + LAUNCHER + "\" demo --seconds 3");
        assertThat(
                        Product.output(
                                folder,
                                "socat",
                                "-u",
                                "EXEC:sh " + script.getFileName() + ",pty",
                                "-"))
                .contains("ch4", "uV", "ACTIVE", "rest", "3.0 s at 1000 Hz")
                .doesNotContain("time_s");
    }

    @Test
    void theDemoEndsWhenItsReaderDoes() throws Exception {
        assertThat(Product.output(folder, "sh", "-c", "\"$0\" demo | head -n 1", LAUNCHER))
                .hasLineCount(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"TERM", "INT"})
    void aSignalEndsOpenActivationsAndExitsCleanly(String signal) throws Exception {
        // A build started in the background passes on ignored signals, which env can undo.
        Product.require(signal.equals("TERM") || canRestoreSignals(), "env --default-signal");
        try (Product gateway =
                new Product(
                        folder,
                        "env",
                        signal.equals("TERM") ? "--" : "--default-signal=" + signal,
                        LAUNCHER,
                        "run",
                        SIMULATOR,
                        "--out",
                        "out")) {
            gateway.await(() -> gateway.out().contains("onset"));
            Product.output(folder, "sh", "-c", "kill -" + signal + " " + gateway.process.pid());
            assertThat(gateway.exitStatus()).isZero();
            List<String> events = Files.readAllLines(folder.resolve("out/events.csv"));
            assertThat(events)
                    .hasSize(1 + (int) gateway.out().lines().count())
                    .last()
                    .asString()
                    .contains(",offset,");
            assertThat(events.stream().filter(row -> row.contains("onset")).count())
                    .isEqualTo(events.size() / 2);
        }
    }

    @Test
    void aHangUpEndsTheDemo() throws Exception {
        Product.require(canRestoreSignals(), "env --default-signal");
        try (Product demo = new Product(folder, "env", "--default-signal=HUP", LAUNCHER, "demo")) {
            demo.await(() -> demo.out().contains("onset"));
            Product.output(folder, "sh", "-c", "kill -HUP " + demo.process.pid());
            assertThat(demo.exitStatus()).isZero();
        }
    }

    private boolean canRestoreSignals() throws Exception {
        try (Product env = new Product(folder, "env", "--default-signal=INT", "true")) {
            return env.exitStatus() == 0;
        }
    }

    @Test
    void twoGatewaysCannotShareAFolder() throws Exception {
        try (Product first = new Product(folder, LAUNCHER, "run", SIMULATOR, "--out", "out")) {
            first.await(() -> first.out().contains("onset"));
            try (Product second = new Product(folder, LAUNCHER, "run", SIMULATOR, "--out", "out")) {
                assertThat(second.exitStatus()).isEqualTo(2);
                assertThat(second.err()).contains("another gateway");
            }
        }
    }

    @Test
    void everyExampleConfigChecks() throws Exception {
        try (Stream<Path> files = Files.list(SIMULATOR.getParent())) {
            List<Path> configs =
                    files.filter(file -> file.toString().endsWith(".toml"))
                            // A recipe has no model until it is trained, as ScoringCommandsTest
                            // does.
                            .filter(file -> !file.endsWith("train-wamp.toml"))
                            .toList();
            assertThat(configs).hasSizeGreaterThan(1);
            for (Path config : configs) {
                assertThat(
                                Product.output(
                                        folder,
                                        LAUNCHER,
                                        "check",
                                        config,
                                        Files.readString(config).contains("[source]")
                                                ? "--"
                                                : "--rate=1000"))
                        .contains("total");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"chords", "cyton", "bitalino", "spikerbox", "olimex", "lines"})
    void anEmulatedBoardRunsOnTheConfigThatItPrints(String type) throws Exception {
        Product.require(Files.exists(Path.of("/proc/self/fd")), "Linux");
        try (Product board = new Product(folder, LAUNCHER, "emulate", type, "--loss", 0.002)) {
            board.await(() -> board.out().contains("[detector]"));
            try (Product gateway =
                    new Product(
                            folder,
                            LAUNCHER,
                            "run",
                            Files.writeString(folder.resolve("try.toml"), board.out()))) {
                gateway.await(() -> gateway.out().contains("onset"));
            }
            board.process.destroy();
            assertThat(board.exitStatus()).isZero();
            assertThat(Files.exists(folder.resolve(type + "-port"), LinkOption.NOFOLLOW_LINKS))
                    .isFalse();
        }
    }

    @Test
    void anEmulatedBoardPlaysARecordingOverAndOver() throws Exception {
        Product.require(Files.exists(Path.of("/proc/self/fd")), "Linux");
        Files.writeString(folder.resolve("in.csv"), "emg\n1\n-1\n");
        try (Product board =
                new Product(
                        folder, LAUNCHER, "emulate", "olimex", "--from", "in.csv", "--rate", 250)) {
            board.await(() -> board.out().contains("[detector]"));
            Product.output(
                    folder,
                    LAUNCHER,
                    "run",
                    Files.writeString(folder.resolve("try.toml"), board.out()),
                    "--seconds",
                    0.2);
        }
        Product.output(folder, LAUNCHER, "convert", "recordings", "played.csv");
        assertThat(
                        Files.readAllLines(folder.resolve("played.csv")).stream()
                                .skip(1)
                                .map(row -> row.replaceFirst(".*,", ""))
                                .filter(value -> !value.equals("NaN")))
                .containsOnly("973", "51");
    }

    @Test
    void theApiExampleRuns() throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin/java");
        Path example = ROOT.resolve("deploy/src/main/java/dev/myogate/example/PushSamples.java");
        assertThat(
                        Product.output(
                                folder,
                                java,
                                "-cp",
                                ROOT.resolve("deploy/target/lib") + "/*",
                                example))
                .matches(
                        "ONSET on biceps at (1\\.9|2\\.0)\\d\\d s\nOFFSET on biceps at (2\\.9|3\\.0)\\d\\d s\n");
    }
}
