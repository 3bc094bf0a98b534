package dev.myogate.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;

/** A process under test, usually the launcher. Its output goes to files, so it never blocks. */
final class Product implements AutoCloseable {
    static final Path ROOT = Path.of(System.getProperty("myogate.root"));
    static final Path LAUNCHER = ROOT.resolve("myogate");

    final Process process;
    private final Path out;
    private final Path err;

    Product(Path folder, Object... command) throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder =
                new ProcessBuilder(Arrays.stream(command).map(Object::toString).toList());
        builder.environment().put("TERM", "xterm");
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        process =
                builder.directory(folder.toFile())
                        .redirectOutput(out.toFile())
                        .redirectError(err.toFile())
                        .start();
    }

    /** Runs a command that must work, and returns its stdout. */
    static String output(Path folder, Object... command) throws Exception {
        try (Product product = new Product(folder, command)) {
            assertThat(product.exitStatus()).as(product.err()).isZero();
            return product.out();
        }
    }

    /** Skips a test whose need is not met, except in CI, where that is a failure. */
    static void require(boolean present, String what) {
        if ("true".equals(System.getenv("CI"))) {
            assertThat(present).as(what + " must be present in CI").isTrue();
        }
        if (!present) {
            System.err.println("skipped: " + what + " is absent");
        }
        assumeTrue(present, what + " is absent");
    }

    static Optional<Path> program(String name) {
        return Arrays.stream((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
    }

    static void requireProgram(String name) {
        require(program(name).isPresent(), name);
    }

    /** Waits for a condition; the test's own time limit ends a wait in vain. */
    void await(Callable<Boolean> condition) throws Exception {
        for (boolean alive = true; !condition.call(); alive = process.isAlive()) {
            assertThat(alive).as("still running: " + err()).isTrue();
            Thread.sleep(20);
        }
    }

    int exitStatus() throws InterruptedException {
        return process.waitFor();
    }

    String out() throws IOException {
        return new String(Files.readAllBytes(out), UTF_8);
    }

    String err() throws IOException {
        return new String(Files.readAllBytes(err), UTF_8);
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }
}
