package dev.myogate.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a test needs from the machine. It is skipped without it, except in CI, where it fails. */
public final class Needs {
    private Needs() {}

    public static void require(boolean present, String what) {
        assertThat(present || !"true".equals(System.getenv("CI")))
                .as(what + " must be present in CI")
                .isTrue();
        if (!present) {
            System.err.println("skipped: " + what + " is absent");
        }
        assumeTrue(present, what + " is absent");
    }

    public static Path conformanceSet() {
        return shared("models");
    }

    public static Path shared(String name) {
        Path folder = Path.of(System.getProperty("myogate.root")).resolveSibling("shared/" + name);
        require(Files.isDirectory(folder), "../shared/" + name);
        return folder;
    }

    /** The native code of XGBoost and LightGBM links to it. */
    public static void openMp() {
        require(
                Stream.of("x86_64", "aarch64")
                        .anyMatch(
                                cpu ->
                                        Files.exists(
                                                Path.of(
                                                        "/usr/lib",
                                                        cpu + "-linux-gnu",
                                                        "libgomp.so.1"))),
                "libgomp1");
    }
}
