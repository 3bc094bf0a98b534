package dev.myogate.models.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.myogate.models.Needs;
import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.ModelException;
import dev.myogate.models.model.Purpose;
import dev.myogate.models.model.ScoreKind;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Networks and regressors that real exporters wrote, against the values of their own engines. */
class TrainedModelsTest {
    private static final Path FOLDER =
            Path.of(System.getProperty("myogate.root"), "models/src/test/resources/trained");

    static List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches(".*\\.(onnx|json|txt)"))
                    .sorted()
                    .toList();
        }
    }

    private static Classifier read(Path file) throws IOException {
        return ModelFormats.read(Files.readAllBytes(file));
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    }

    private static void assertGives(Classifier model, String input, String output) {
        String[] expected = output.split(",", 2);
        double[] scores = new double[model.scoreCount()];
        int label = model.evaluate(numbers(input), scores);
        assertThat(scores).containsExactly(numbers(expected[1]), within(1e-5));
        assertThat(label == Classifier.NO_CLASS).isEqualTo(model.purpose() == Purpose.REGRESSOR);
        if (!expected[0].isEmpty()) {
            assertThat(model.classes().get(label)).isEqualTo(expected[0]);
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void givesTheReferencesOutputs(String name) throws IOException {
        Classifier model = read(FOLDER.resolve(name));
        assertThat(Files.readAllLines(FOLDER.resolve(name.replaceAll("\\.\\w+", ".rows"))))
                .isNotEmpty()
                .allSatisfy(
                        row -> {
                            String[] halves = row.split("\\|", -1);
                            assertGives(model, halves[0], halves[1]);
                        });
    }

    @Test
    void givesTheOutputsOfTheConformanceSet() throws IOException {
        try (Stream<Path> folders = Files.list(Needs.shared("networks"))) {
            assertThat(folders.filter(Files::isDirectory))
                    .isNotEmpty()
                    .allSatisfy(
                            folder -> {
                                Classifier model = read(folder.resolve("model.onnx"));
                                List<String>
                                        inputs = Files.readAllLines(folder.resolve("inputs.csv")),
                                        outputs =
                                                Files.readAllLines(folder.resolve("expected.csv"));
                                for (int row = 1; row < inputs.size(); row++) {
                                    assertGives(model, inputs.get(row), outputs.get(row));
                                }
                            });
        }
    }

    @ParameterizedTest
    @CsvSource({
        "dynamo-cnn.onnx, CLASSIFIER, PROBABILITY, '[4, 20]'",
        "script-cnn-2d.onnx, CLASSIFIER, MARGIN, '[4, 20]'",
        "script-gru.onnx, UNSTATED, MARGIN, '[4, 20]'",
        "dynamo-batch-attention.onnx, UNSTATED, MARGIN, '[4, 20]'",
        "sklearn-knn-distance.onnx, CLASSIFIER, PROBABILITY, [4]",
        "sklearn-bayes.onnx, CLASSIFIER, PROBABILITY, [4]",
        "sklearn-qda.onnx, CLASSIFIER, PROBABILITY, [4]",
        "sklearn-pls.onnx, UNSTATED, MARGIN, [4]",
        "sklearn-ridge.onnx, REGRESSOR, VALUE, [4]",
        "sklearn-svr-multi.onnx, REGRESSOR, VALUE, [4]",
        "sklearn-extra.onnx, REGRESSOR, VALUE, [4]",
        "xgb-two.json, REGRESSOR, VALUE, [3]",
        "lgbm-huber.txt, REGRESSOR, VALUE, [3]"
    })
    void saysWhatTheFileTells(String name, Purpose purpose, ScoreKind kind, String shape)
            throws IOException {
        Classifier model = read(FOLDER.resolve(name));
        assertThat(model.purpose()).isEqualTo(purpose);
        assertThat(model.scoreKind()).isEqualTo(kind);
        assertThat(model.inputShape()).hasToString(shape);
        assertThat(model.classes().isEmpty()).isEqualTo(purpose == Purpose.REGRESSOR);
    }

    @ParameterizedTest
    @MethodSource("files")
    void allocatesNothingAndForgetsARowOfNaN(String name) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Classifier model = read(FOLDER.resolve(name));
        double[] row = new Random(1).doubles(model.width()).toArray(),
                missing = new double[row.length];
        double[] first = new double[model.scoreCount()], scores = first.clone();
        Arrays.fill(missing, Double.NaN);
        model.evaluate(row, first);
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 20; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            model.evaluate(missing, scores);
            model.evaluate(row, scores);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
        assertThat(scores).containsExactly(first);
    }

    @ParameterizedTest
    @MethodSource("files")
    void aDamagedFileIsRefusedOrRunsButNeverCrashes(String name) throws IOException {
        byte[] whole = Files.readAllBytes(FOLDER.resolve(name));
        Random random = new Random(name.hashCode());
        int refused = 0,
                trials = Integer.getInteger("damage.trials", 100) / (1 + whole.length / 20_000);
        for (int trial = 0; trial < trials; trial++) {
            byte[] damaged = whole.clone();
            for (int i = 0; i <= trial % 2; i++) {
                damaged[random.nextInt(damaged.length)] =
                        (byte) random.nextInt(random.nextBoolean() ? 256 : 12);
            }
            try {
                Classifier model = ModelFormats.read(damaged);
                int label =
                        model.evaluate(
                                random.doubles(model.width()).toArray(),
                                new double[model.scoreCount()]);
                assertThat(label).isLessThan(model.classes().size());
            } catch (ModelException e) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }
}
