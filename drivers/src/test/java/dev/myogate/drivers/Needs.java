package dev.myogate.drivers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * What a test needs from the machine. It is skipped without it, except in CI, where that is a
 * failure.
 */
public final class Needs {
    private Needs() {}

    private static void require(boolean present, String what) {
        if ("true".equals(System.getenv("CI"))) {
            assertThat(present).as(what + " must be present in CI").isTrue();
        }
        if (!present) {
            System.err.println("skipped: " + what + " is absent");
        }
        assumeTrue(present, what + " is absent");
    }

    public static void linux() {
        require(
                Files.exists(Path.of("/proc/self/fd")) && Files.exists(Path.of("/dev/ptmx")),
                "Linux");
    }

    public static void command(String name) {
        require(
                Arrays.stream(System.getenv("PATH").split(":", -1))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
                name);
    }

    public static Path capture(String name) {
        Path file =
                Path.of(System.getProperty("myogate.root"))
                        .resolveSibling("shared/devices/captures")
                        .resolve(name);
        require(Files.exists(file), "../shared/devices/captures");
        return file;
    }
}
