package dev.myogate.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.EmgStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each example as a program of its own, which must also end by itself. */
class ApiExamplesTest {
    @TempDir Path folder;

    private String run(String example, Object argument) throws Exception {
        return Product.output(
                folder,
                Path.of(System.getProperty("java.home"), "bin/java"),
                "-cp",
                System.getProperty("java.class.path"),
                "dev.myogate.example." + example,
                argument);
    }

    @Test
    void watchSignalShowsEveryStep() throws Exception {
        assertThat(run("WatchSignal", ""))
                .containsSubsequence("ONSET", "filtered of * at 2.499 s", "OFFSET")
                .containsPattern("envelope of \\* at 2.499 s: \\[[456]\\d\\.")
                .contains("features of biceps at 2.499 s", "scores of biceps at 2.499 s");
    }

    @Test
    void swapModelGoesOnWithEitherModel() throws Exception {
        Path model = Product.ROOT.resolve("runtime/src/test/resources/format-1/model.onnx");
        String later = "ONSET on biceps at (5\\.9|6\\.0)";
        assertThat(run("SwapModel", model)).containsPattern("swapped\n" + later);
        assertThat(run("SwapModel", "absent.onnx")).contains("no such file").containsPattern(later);
    }

    @Test
    void runGatewayMovesItsHandAndRecords() throws Exception {
        Path config =
                Files.writeString(
                        folder.resolve("grip.toml"),
                        """
                dashboard = {port = 0}
                recording = {folder = "kept"}
                detector = {}
                control = [{name = "grip", when = "held"}]
                """);
        assertThat(run("RunGateway", config))
                .containsSubsequence(
                        "hand stops", "hand opens", "hand closes", "hand opens", "hand stops")
                .containsSubsequence("ONSET on biceps", "OFFSET on biceps");
        assertThat(folder.resolve("kept/raw-0001.bdf")).isNotEmptyFile();
    }

    /** It is here because this module's logging is the product's. */
    @Test
    void aStreamSaysThatItOpensNoOutput() throws Exception {
        Path config =
                Files.writeString(
                        folder.resolve("c.toml"),
                        "detector = {}\noutput = [{type = 'udp', port = 9}]");
        PrintStream err = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, UTF_8));
        try {
            EmgStream.builder(1000, "a").config(config).open(event -> {}).close();
        } finally {
            System.setErr(err);
        }
        assertThat(log.toString(UTF_8))
                .contains("opens no [[output]]", "fix: run the config with EmgGateway");
    }
}
