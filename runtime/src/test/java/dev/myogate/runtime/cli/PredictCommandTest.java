package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictCommandTest {
    private static final Path TRAINED =
            Path.of(System.getProperty("myogate.root"), "models/src/test/resources/trained");

    @TempDir Path folder;

    @Test
    void aRegressorHasAnEmptyLabelAndThenItsValues() throws IOException {
        Path rows = Files.writeString(folder.resolve("rows.csv"), "1,2,3,4\n");
        assertThat(Cli.run("predict", TRAINED.resolve("sklearn-ridge.onnx"), rows).succeeded())
                .matches("label,y0,y1\n(,[-.e\\d]+){2}\n");
    }

    @Test
    void aWindowIsOneRow() throws IOException {
        Path model = TRAINED.resolve("dynamo-cnn.onnx"), rows = folder.resolve("rows.csv");
        assertThat(
                        Cli.run("predict", model, Files.writeString(rows, "1,".repeat(79) + "1\n"))
                                .succeeded())
                .matches("label,p_0,p_1,p_2\n[012](,[-.e\\d]+){3}\n");
        Cli.run("predict", model, Files.writeString(rows, "1,2,3,4\n"))
                .refused("4 columns", "[4, 20]");
    }
}
