package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.FeatureType;
import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.ScoreKind;
import dev.myogate.runtime.config.Config;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModelCostTest {
    /** It never takes less than 2 ms, however fast the machine. */
    private static final class SlowModel implements Classifier {
        @Override
        public int width() {
            return 1;
        }

        @Override
        public long multiplies() {
            return 1L << 26;
        }

        @Override
        public List<String> classes() {
            return List.of("rest", "active");
        }

        @Override
        public int scoreCount() {
            return 1;
        }

        @Override
        public ScoreKind scoreKind() {
            return ScoreKind.MARGIN;
        }

        @Override
        public int evaluate(double[] features, double[] scores) {
            long end = System.nanoTime() + 2_000_000;
            while (System.nanoTime() - end < 0) {
                Thread.onSpinWait();
            }
            return 0;
        }
    }

    private static Plan planWithStep(int step) {
        Plan.Features features =
                new Plan.Features(
                        new FeatureSet(List.of(FeatureType.MAV), 10, step, 1000), null, true);
        Plan.Detection detection =
                new Plan.Detection(
                        "slow",
                        "",
                        new SlowModel(),
                        List.of(),
                        new Plan.Gestures(0, 1, null, List.of(1.0, 1.0)),
                        0.9,
                        0.4,
                        1,
                        1,
                        null,
                        null);
        return new Plan(
                1000,
                Arithmetic.FLOAT,
                0,
                Config.parse("", "test").plan(1000).output(),
                features,
                detection,
                null,
                null);
    }

    @Test
    void aModelThatCannotKeepUpIsRefusedUntilItsStepIsLonger() {
        assertThatThrownBy(() -> ModelCost.requireAffordable(planWithStep(2), 1))
                .hasMessageContaining("one comes every 2 ms");
        assertThatCode(() -> ModelCost.requireAffordable(planWithStep(3000), 1))
                .doesNotThrowAnyException();
    }
}
