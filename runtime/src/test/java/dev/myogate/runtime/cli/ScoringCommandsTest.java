package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScoringCommandsTest {
    private static final Path EXAMPLES =
            Path.of(System.getProperty("myogate.root"), "deploy/examples");

    @TempDir Path folder;
    private Path index;

    @BeforeEach
    void writeRecordings() throws IOException {
        StringBuilder files = new StringBuilder("file,rate_hz\n");
        StringBuilder labels = new StringBuilder("file,channel,onset_s,offset_s\n");
        for (int i = 0; i < 3; i++) {
            Recordings.write(folder.resolve(i + ".csv"), "emg", Recordings.bursts(1000, 10, 1, i));
            files.append(i + ".csv,1000\n");
            labels.append("N.csv,*,2,3\nN.csv,*,5,6\nN.csv,*,8,9\n".replace("N", "" + i));
        }
        Files.writeString(folder.resolve("labels.csv"), labels);
        index = Files.writeString(folder.resolve("index.csv"), files);
    }

    private List<String> total(Object model) {
        List<String> rows = Cli.run("evaluate", model, index).succeeded().lines().toList();
        return List.of(rows.get(rows.size() - 1).split(",", -1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"detect-rms.toml", "detect-tkeo.toml"})
    void theClassicDetectorsFindEveryBurst(String example) {
        List<String> total = total(EXAMPLES.resolve(example));
        assertThat(Double.parseDouble(total.get(3))).isGreaterThan(95);
        assertThat(total).endsWith("9", "0", "0", "0");
    }

    @Test
    void anUnlabelledBurstIsFalseAndAnEmptyLabelIsMissed() throws IOException {
        Path labels = folder.resolve("labels.csv");
        Files.writeString(
                labels, Files.readString(labels).replace("0.csv,*,5,6", "0.csv,*,3.5,4.5"));
        // One false activation in 21 s of rest.
        assertThat(total("shipped")).endsWith("9", "1", "1", "171.429");
    }

    @Test
    void compareRanksModels() throws IOException {
        Path deaf = Files.writeString(folder.resolve("deaf.toml"), "detector = {threshold = 1e6}");
        assertThat(Cli.run("compare", "models", index, "shipped", deaf).succeeded())
                .matches(
                        "method,f1,lowest,mean_rank,nemenyi_p_against_best\nshipped,9[89]\\.\\d+,9[89]\\.\\d+,1,1\n.*deaf.toml,0,0,2,0\\.0832645\n");
    }

    @Test
    void thePapersRecipeTrainsAndDatesBurstsToAStep() {
        Path recipe = EXAMPLES.resolve("train-wamp.toml"), model = folder.resolve("wamp.onnx");
        Cli.run("train", index, "--config", recipe, "--algorithm", "svm", "--out", model)
                .succeeded();
        Cli.run(
                        "process",
                        folder.resolve("0.csv"),
                        "--rate",
                        1000,
                        "--config",
                        recipe,
                        "--model",
                        model,
                        "--out",
                        folder)
                .succeeded();
        assertThat(folder.resolve("events.csv")).content().contains("onset");
        assertThat(Double.parseDouble(total(model).get(3))).isGreaterThan(85);
    }
}
