package dev.myogate.models.onnx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.ModelException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OnnxReaderTest {
    static Stream<String> exported() {
        return Stream.of(
                "lda-bin",
                "lda-multi",
                "linearsvc-bin",
                "linearsvc-multi",
                "logreg-bin",
                "logreg-multi",
                "logreg-multi-ovr-imputed",
                "mlp-logistic-bin",
                "mlp-relu-bin-double",
                "mlp-relu-multi",
                "mlp-tanh-bin",
                "mlp-tanh-multi",
                "torch-batchnorm-multi-logits",
                "torch-relu-multi",
                "torch-tanh-bin");
    }

    @ParameterizedTest
    @MethodSource("exported")
    void givesTheReferenceEnginesLabelsAndScores(String name) throws IOException {
        Classifier model = OnnxReader.read(resource(name + ".onnx"));
        List<String> rows = new String(resource(name + ".rows"), UTF_8).lines().toList();
        assertThat(rows).hasSize(12);
        double[] scores = new double[model.scoreCount()];
        for (String row : rows) {
            String[] halves = row.split("\\|", -1);
            String[] expected = halves[1].split(",", 2);
            assertThat(model.classes().get(model.evaluate(numbers(halves[0]), scores)))
                    .isEqualTo(expected[0]);
            assertThat(scores).containsExactly(numbers(expected[1]), within(1e-4));
            double total =
                    IntStream.range(0, model.classes().size())
                            .mapToDouble(i -> model.probability(scores, i))
                            .sum();
            assertThat(total).isCloseTo(1, within(1e-5));
        }
    }

    @ParameterizedTest
    @MethodSource("exported")
    void aDamagedFileIsRefusedOrRunsButNeverCrashes(String name) throws IOException {
        byte[] whole = resource(name + ".onnx");
        Random random = new Random(name.hashCode());
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            byte[] damaged = whole.clone();
            for (int i = 0; i <= trial % 3; i++) {
                damaged[random.nextInt(damaged.length)] =
                        (byte) random.nextInt(trial % 2 == 0 ? 256 : 12);
            }
            Classifier model;
            try {
                model = OnnxReader.read(damaged);
            } catch (ModelException e) {
                refused++;
                continue;
            }
            int label = model.evaluate(new double[model.width()], new double[model.scoreCount()]);
            assertThat(label).isBetween(0, model.classes().size() - 1);
        }
        assertThat(refused).isPositive();
    }

    @Test
    void aFileCutInsideItsGraphIsCalledTruncated() throws IOException {
        byte[] whole = resource("mlp-tanh-bin.onnx");
        for (int length = 1; length < whole.length - 40; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> OnnxReader.read(cut))
                    .isInstanceOf(ModelException.class)
                    .hasMessageContaining("truncated");
        }
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = OnnxReaderTest.class.getResourceAsStream("/exported/" + name)) {
            return in.readAllBytes();
        }
    }
}
