package dev.myogate.runtime.lab.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class ActivationScoreTest {
    @Test
    void sharesOfTimeAndMediansAreAsCountedByHand() {
        BitSet truth = new BitSet();
        truth.set(100, 200);
        truth.set(400, 500);
        truth.set(800, 1000);
        ActivationScore score = new ActivationScore();
        score.add(
                List.of(
                        new ActivationScore.Detected(110, 200, 130),
                        new ActivationScore.Detected(300, 310, 305),
                        new ActivationScore.Detected(770, 870, 850)),
                truth,
                1000,
                100);
        assertThat(score.values().stream().mapToDouble(Number::doubleValue).toArray())
                .containsExactly(
                        new double[] {80, 40, 160 / 3.0, 200, 400, 3, 1, 1, 600}, within(1e-9));
    }
}
