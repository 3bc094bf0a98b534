package dev.myogate.runtime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.runtime.gateway.StdoutReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What one command did, run in this JVM. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status =
                Main.run(
                        out,
                        StdoutReader.PIPE,
                        new PrintStream(err, true, UTF_8),
                        Arrays.stream(args).map(Object::toString).toArray(String[]::new));
        return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Returns stdout, after checking that the command worked. */
    public String succeeded() {
        assertThat(status).as(err).isZero();
        return out;
    }

    void refused(String... words) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).matches(".+: .+\n  fix: .+\n").contains(words);
        assertThat(out).isEmpty();
    }

    /** Returns the time_s of every row of an events.csv, but those of quality. */
    static double[] eventTimes(Path folder) throws IOException {
        return Files.readAllLines(folder.resolve("events.csv")).stream()
                .skip(1)
                .filter(row -> !row.contains(",quality,"))
                .mapToDouble(row -> Double.parseDouble(row.substring(0, row.indexOf(','))))
                .toArray();
    }
}
