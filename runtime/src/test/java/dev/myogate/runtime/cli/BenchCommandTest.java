package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
    @TempDir Path folder;

    private static Map<String, Double> shares(String report) {
        Map<String, Double> shares = new LinkedHashMap<>();
        Pattern.compile("(?m)^  (.+?) +([\\d.]+)%")
                .matcher(report)
                .results()
                .forEach(row -> shares.put(row.group(1), Double.valueOf(row.group(2))));
        return shares;
    }

    @Test
    void everyStageHasItsShareAndNoPortIsOpened() throws IOException {
        Path config =
                Files.writeString(
                        folder.resolve("c.toml"),
                        """
                        source = {type = "lines", port = "absent", rate = 1000, bits = 10, channels = ["a", "b"]}
                        stage = [{type = "rms"}, {type = "vmd"}, {type = "rms"}]
                        [detector]
                        """);
        String report = Cli.run("bench", config, "--seconds", 0.2, "--disk", folder).out();
        Map<String, Double> shares = shares(report);
        assertThat(report).startsWith("2 channels at 1000 Hz");
        assertThat(shares.remove("recording, apart")).isPositive();
        double total = shares.remove("total, on one core");
        assertThat(shares)
                .containsOnlyKeys(
                        "input and quality",
                        "rms",
                        "vmd",
                        "rms 2",
                        "bandpass",
                        "notch",
                        "features",
                        "detector");
        assertThat(shares.values().stream().mapToDouble(Double::doubleValue).sum())
                .isCloseTo(total, within(0.005));
        assertThat(folder.toFile().list()).containsExactly("c.toml");
    }

    @Test
    void aHopelessLoadFails() throws IOException {
        Path config =
                Files.writeString(
                        folder.resolve("c.toml"),
                        "stage = [{type = 'graph', penalty = 'spectral'}]");
        Cli bench =
                Cli.run("bench", config, "--channels", 256, "--rate", 48_000, "--seconds", 0.01);
        assertThat(bench.out()).contains("cannot keep up");
        assertThat(bench.status()).isEqualTo(1);
    }

    @Test
    void mistakesAreRefused() {
        Cli.run("bench", "--seconds", "NaN").refused("--seconds");
        Cli.run("bench", "--channels", 0).refused("--channels");
        Cli.run("bench", "--disk", folder.resolve("absent")).refused("no such folder");
    }
}
