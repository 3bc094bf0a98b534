package dev.myogate.models.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.myogate.models.Needs;
import dev.myogate.models.formats.ModelFormats;
import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.ModelException;
import dev.myogate.models.model.ScoreKind;
import dev.myogate.models.onnx.OnnxReader;
import dev.myogate.models.statistics.Confusion;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class TrainingTest {
    private static final List<String> NAMES = List.of("rest", "fist", "öffnen");

    /** A cloud for each class, on features of very different sizes and one that never changes. */
    private static double[] row(int label, Random random) {
        return new double[] {
            1e-4 * (random.nextGaussian() + (label == 1 ? 5 : 0)),
            900 + 50 * (random.nextGaussian() + (label == 2 ? 5 : 0)),
            7,
            random.nextGaussian()
        };
    }

    private static Dataset clouds(int classes, long seed) {
        Random random = new Random(seed);
        Dataset data = new Dataset(4, NAMES.subList(0, classes), 1000, seed);
        for (int i = 0; i < 120 * classes; i++) {
            int recording = i % (4 * classes), label = classes - 1 - recording % classes;
            data.add(row(label, random), label, recording);
        }
        return data;
    }

    private static byte[] fit(Algorithm algorithm, Dataset data, long seed) {
        Training training = new Training(algorithm, data, seed);
        return training.fit(training.defaults(), Map.of("note", "µ"));
    }

    static Stream<Arguments> everyAlgorithmOnTwoAndThreeClasses() {
        return Arrays.stream(Algorithm.values())
                .flatMap(
                        algorithm ->
                                Stream.of(Arguments.of(algorithm, 2), Arguments.of(algorithm, 3)));
    }

    @ParameterizedTest
    @MethodSource("everyAlgorithmOnTwoAndThreeClasses")
    void learnsRepeatablyAndOnnxRuntimeAgrees(Algorithm algorithm, int classes)
            throws OrtException {
        if (algorithm == Algorithm.XGBOOST || algorithm == Algorithm.LIGHTGBM) {
            Needs.openMp();
        }
        byte[] file = fit(algorithm, clouds(classes, 1), 1);
        assertThat(fit(algorithm, clouds(classes, 1), 1)).isEqualTo(file);
        Classifier model = OnnxReader.read(file);
        assertThat(clouds(classes, 2).score(model).accuracy()).isGreaterThan(0.96);
        assertThat(model.classes()).isEqualTo(NAMES.subList(0, classes));
        assertThat(model.scoreKind()).isEqualTo(ScoreKind.PROBABILITY);
        assertThat(model.metadata()).containsEntry("note", "µ");

        OrtEnvironment environment = OrtEnvironment.getEnvironment();
        Random random = new Random(7);
        double[] scores = new double[classes];
        try (OrtSession session = environment.createSession(file)) {
            for (int i = 0; i < 150; i++) {
                double[] row = row(i % classes, random);
                float[][] batch = {
                    {(float) row[0], (float) row[1], (float) row[2], (float) row[3]}
                };
                int label = model.evaluate(row, scores);
                try (OnnxTensor input = OnnxTensor.createTensor(environment, batch);
                        OrtSession.Result result = session.run(Map.of("features", input))) {
                    assertThat((String[]) result.get(0).getValue())
                            .containsExactly(NAMES.get(label));
                    float[] theirs = ((float[][]) result.get(1).getValue())[0];
                    assertThat(scores)
                            .containsExactly(
                                    IntStream.range(0, classes)
                                            .mapToDouble(c -> theirs[c])
                                            .toArray(),
                                    within(1e-4));
                }
                assertThat(scores[label]).isGreaterThan(0.3);
            }
        }
    }

    @Test
    void ldaGivesThePosteriorOfTwoGaussians() {
        Dataset data = new Dataset(1, NAMES.subList(0, 2), 10, 1);
        double[] values = {-1, 1, -1, 1, 3, 5};
        for (int i = 0; i < values.length; i++) {
            data.add(new double[] {values[i]}, i / 4, i);
        }
        double[] scores = new double[2];
        OnnxReader.read(fit(Algorithm.LDA, data, 1)).evaluate(new double[] {2.5}, scores);
        // Means 0 and 4, variance 1, priors 2 to 1: the log-odds are 4 x - 8 - ln 2.
        assertThat(scores[1]).isCloseTo(1 / (1 + Math.exp(Math.log(2) - 2)), within(1e-5));
    }

    @ParameterizedTest
    @EnumSource(names = {"MLP", "SVM", "SVM_QUADRATIC", "EXTRATREES"})
    void learnsWhatNoLineSeparates(Algorithm algorithm) {
        Random random = new Random(5);
        Dataset data = new Dataset(2, NAMES.subList(0, 2), 1000, 1);
        for (int i = 0; i < 800; i++) {
            double[] row = {random.nextGaussian(), random.nextGaussian()};
            data.add(row, row[0] * row[1] > 0 ? 1 : 0, i % 2);
        }
        assertThat(
                        data.of(half -> half == 0)
                                .score(
                                        OnnxReader.read(
                                                fit(algorithm, data.of(half -> half == 1), 1)))
                                .accuracy())
                .isGreaterThan(0.92);
    }

    /**
     * Each recording is a tight cloud of its own with an arbitrary label, so only a leak could
     * score well.
     */
    @Test
    void crossValidationNeverTestsARecordingThatItWasTaught() {
        Random random = new Random(3);
        Dataset data = new Dataset(6, NAMES.subList(0, 2), 10_000, 1);
        for (int recording = 0; recording < 60; recording++) {
            double[] centre = random.doubles(6).toArray();
            for (int i = 0; i < 10; i++) {
                data.add(
                        Arrays.stream(centre).map(x -> x + 0.001 * random.nextGaussian()).toArray(),
                        recording % 2,
                        recording);
            }
        }
        Training training = new Training(Algorithm.SVM, data, 1);
        List<Confusion> byFold = training.search(share -> {}).byFold();
        assertThat(byFold)
                .hasSize(5)
                .allMatch(fold -> fold.support(0) == 60 && fold.support(1) == 60);
        assertThat(Confusion.sum(byFold).accuracy()).isLessThan(0.7);
        assertThat(
                        data.score(OnnxReader.read(training.fit(training.defaults(), Map.of())))
                                .accuracy())
                .isGreaterThan(0.9);
    }

    @Test
    void aClassInOneRecordingLeavesTheDefaults() {
        Training training =
                new Training(Algorithm.LDA, clouds(2, 1).of(recording -> recording < 3), 1);
        assertThat(training.search(share -> {}))
                .isEqualTo(new Training.Choice(training.defaults(), List.of()));
    }

    @Test
    void everyCutOfAFileIsRefused() {
        byte[] file = fit(Algorithm.LDA, clouds(3, 1), 1);
        for (int length = 0; length < file.length; length++) {
            byte[] cut = Arrays.copyOf(file, length);
            assertThatThrownBy(() -> ModelFormats.read(cut))
                    .isInstanceOf(ModelException.class)
                    .hasMessageContaining("truncated");
        }
    }

    @Test
    void aFullDatasetKeepsAnEvenSampleWithoutMissingValues() {
        Dataset data = new Dataset(1, NAMES, 1000, 3);
        for (int i = 0; i < 50_000; i++) {
            data.add(new double[] {i}, i < 40_000 ? 0 : 1, 0);
            data.add(new double[] {i % 2 == 0 ? Double.NaN : 1e300}, 2, 0);
        }
        assertThat(data.size()).isEqualTo(1000);
        assertThat(data.count(1)).isBetween(160L, 240L);
        assertThat(data.count(2)).isZero();
    }
}
