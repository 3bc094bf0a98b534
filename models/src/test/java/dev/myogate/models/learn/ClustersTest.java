package dev.myogate.models.learn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.models.formats.ModelFormats;
import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.ModelException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ClustersTest {
    private final Random random = new Random(1);

    /** Two classes on three features; the second is a thin diagonal cloud. */
    private Dataset data() {
        Dataset data = new Dataset(3, List.of("a", "b"), 10_000, 1);
        for (int i = 0; i < 2000; i++) {
            double along = i < 1000 ? 0 : 5 * random.nextGaussian(), mean = i < 1000 ? 0 : 20;
            data.add(
                    new double[] {
                        mean + along + random.nextGaussian(), along + random.nextGaussian(), 7
                    },
                    i / 1000,
                    i / 100);
        }
        return data;
    }

    private static Classifier model(Dataset data) {
        Training training = new Training(Algorithm.LDA, data, 1);
        return ModelFormats.read(training.fit(training.defaults(), Map.of()));
    }

    @Test
    void aStoredGateAdmitsWhatLiesAlongAClassAndNothingAcrossIt() {
        Dataset data = data();
        ClusterGate gate =
                new ClusterGate(
                        ClusterText.read(ClusterText.write(Clusters.of(data)), model(data)));
        gate.accept(new double[] {23, 3, 7});
        assertThat(List.of(gate.admits(0), gate.admits(1))).containsExactly(false, true);
        gate.reset();
        gate.accept(new double[] {23, -3, 7});
        assertThat(gate.admits(1)).isFalse();
    }

    @Test
    void damagedTextIsRefusedOrHarmless() {
        Dataset data = data();
        Classifier model = model(data);
        String text = ClusterText.write(Clusters.of(data));
        int refused = 0;
        for (int i = 0; i < 2 * text.length(); i++) {
            int at = i / 2;
            String damaged =
                    text.substring(0, at) + (i % 2 == 0 ? "" : "f" + text.substring(at + 1));
            try {
                ClusterGate gate = new ClusterGate(ClusterText.read(damaged, model));
                gate.accept(new double[] {1e6, -1e6, 1e6});
                gate.admits(1);
            } catch (ModelException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThanOrEqualTo(text.length() - 2);
    }
}
