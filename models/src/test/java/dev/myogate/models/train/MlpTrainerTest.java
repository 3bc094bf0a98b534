package dev.myogate.models.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import dev.myogate.models.Classifier;
import dev.myogate.models.ModelException;
import dev.myogate.models.onnx.OnnxReader;
import dev.myogate.models.onnx.OnnxWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MlpTrainerTest {
    private static final List<String> CLASSES = List.of("same", "different");
    private static final byte[] MODEL = train(1);

    /** Exclusive or, on features of very different sizes and one that never changes. */
    private static double[] row(Random random) {
        return new double[] {1e-4 * random.nextGaussian(), 900 + 50 * random.nextGaussian(), 7};
    }

    private static int label(double[] row) {
        return (row[0] > 0) == (row[1] > 900) ? 0 : 1;
    }

    private static byte[] train(long seed) {
        Random random = new Random(5);
        Dataset data = new Dataset(3, 2000, seed);
        Stream.generate(() -> row(random)).limit(3000).forEach(row -> data.add(row, label(row)));
        return OnnxWriter.write(
                MlpTrainer.fit(data, 2, List.of(8, 6), seed), CLASSES, Map.of("note", "µ"));
    }

    @Test
    void learnsWhatNoLineSeparates() {
        Classifier model = OnnxReader.read(MODEL);
        Random random = new Random(6);
        long right =
                Stream.generate(() -> row(random))
                        .limit(1000)
                        .filter(row -> model.evaluate(row, new double[2]) == label(row))
                        .count();
        assertThat(right).isGreaterThan(970);
        assertThat(model.classes()).isEqualTo(CLASSES);
        assertThat(model.metadata()).containsEntry("note", "µ");
    }

    @Test
    void theSeedDecidesTheFile() {
        assertThat(train(1)).isEqualTo(MODEL).isNotEqualTo(train(2));
    }

    @Test
    void onnxRuntimeEvaluatesTheFileAlike() throws OrtException {
        Classifier model = OnnxReader.read(MODEL);
        OrtEnvironment environment = OrtEnvironment.getEnvironment();
        Random random = new Random(7);
        double[] scores = new double[2];
        try (OrtSession session = environment.createSession(MODEL)) {
            for (int i = 0; i < 100; i++) {
                double[] row = row(random);
                float[][] batch = {{(float) row[0], (float) row[1], (float) row[2]}};
                try (OnnxTensor input = OnnxTensor.createTensor(environment, batch);
                        OrtSession.Result result = session.run(Map.of("features", input))) {
                    assertThat((String[]) result.get(0).getValue())
                            .containsExactly(CLASSES.get(model.evaluate(row, scores)));
                    assertThat(scores[1])
                            .isCloseTo(((float[][]) result.get(1).getValue())[0][1], within(1e-4));
                }
            }
        }
    }

    @Test
    void everyCutOfTheFileIsRefused() {
        for (int length = 0; length < MODEL.length; length++) {
            byte[] cut = Arrays.copyOf(MODEL, length);
            assertThatThrownBy(() -> OnnxReader.read(cut)).isInstanceOf(ModelException.class);
        }
    }

    @Test
    void aFullDatasetKeepsAnEvenSample() {
        Dataset data = new Dataset(1, 1000, 3);
        for (int i = 0; i < 50_000; i++) {
            data.add(new double[] {i}, i < 40_000 ? 0 : 1);
        }
        assertThat(data.size()).isEqualTo(1000);
        assertThat(data.count(1)).isBetween(160L, 240L);
    }
}
