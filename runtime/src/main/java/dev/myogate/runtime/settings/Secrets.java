package dev.myogate.runtime.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** What a config takes from its surroundings, so that it need not hold it. */
public final class Secrets {
    private static final int MAX_BYTES = 4096;

    private Secrets() {}

    public static List<String> lines(Path file) {
        return TextDecoding.decode(SmallFile.read(file, MAX_BYTES, "secret"))
                .lines()
                .filter(line -> !line.isBlank())
                .toList();
    }

    /** Returns an environment variable, or an empty string. */
    public static String variable(String name) {
        return Objects.requireNonNullElse(System.getenv(name), "");
    }

    /** Returns the machine's name without a look-up, which can hang when there is no network. */
    public static String hostName() {
        try {
            return Files.readAllLines(Path.of("/proc/sys/kernel/hostname")).get(0);
        } catch (IOException notLinux) {
            return "gateway";
        }
    }
}
