package dev.myogate.runtime.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A JVM of its own, for tests of what is loaded, and from where. */
record ChildJvm(Path folder, String classPath, List<String> options) {
    static final String CLASS_PATH = System.getProperty("java.class.path");
    static final String MAIN = "dev.myogate.runtime.cli.Main";

    /** Starts a main class, whose stdout goes to a file of that name in the folder. */
    Process start(String stdout, String... mainAndArguments) throws IOException {
        List<String> command =
                new ArrayList<>(
                        List.of(
                                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                                "-XX:TieredStopAtLevel=1",
                                "-Dtinylog.writer=console",
                                "-Dtinylog.writer.stream=err",
                                "-cp",
                                classPath));
        command.addAll(options);
        command.addAll(List.of(mainAndArguments));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve(stdout).toFile())
                .redirectError(folder.resolve(stdout + ".err").toFile())
                .start();
    }

    /** Runs a main class, which must succeed, and returns its stdout. */
    String run(String... mainAndArguments) throws IOException, InterruptedException {
        Process process = start("stdout", mainAndArguments);
        try {
            int status = process.waitFor();
            assertThat(status).as(Files.readString(folder.resolve("stdout.err"))).isZero();
            return Files.readString(folder.resolve("stdout"));
        } finally {
            process.destroyForcibly();
        }
    }
}
