package dev.myogate.models.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrontTest {
    private static final double[] CORNER = {0, 0};

    private static Trial at(double first, double second) {
        return new Trial(List.of(), List.of(first, second));
    }

    @Test
    void keepsWhatNothingBeatsAndMeasuresItsArea() {
        Front front =
                new Front(
                        List.of(
                                at(1, 3),
                                at(3, 1),
                                at(2, 2),
                                at(2, 1),
                                at(2, 2),
                                at(-1, 5),
                                new Trial(List.of(), List.of())));
        assertThat(front.points()).containsExactly(at(-1, 5), at(1, 3), at(2, 2), at(3, 1));
        assertThat(front.hypervolume(CORNER)).isEqualTo(6);
    }

    @Test
    void theBalancedPointIsTheKneeOrElseTheFirstObjectivesEnd() {
        assertThat(new Front(List.of(at(0, 100), at(8, 80), at(10, 0))).balanced()).isEqualTo(1);
        assertThat(new Front(List.of(at(0, 100), at(2, 20), at(10, 0))).balanced()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void expectedImprovementAgreesWithMonteCarlo(long seed) {
        Random random = new Random(seed);
        List<Trial> trials =
                Stream.generate(
                                () ->
                                        at(
                                                3 * random.nextDouble() - 0.5,
                                                3 * random.nextDouble() - 0.5))
                        .limit(2 * seed)
                        .toList();
        Front front = new Front(trials);
        Belief first = new Belief(3 * random.nextDouble(), 0.3 + random.nextDouble());
        Belief second = new Belief(3 * random.nextDouble(), 0.3 + random.nextDouble());
        int draws = 100_000;
        double sum = 0, squares = 0;
        for (int i = 0; i < draws; i++) {
            List<Trial> more = new ArrayList<>(front.points());
            more.add(
                    at(
                            first.mean() + first.deviation() * random.nextGaussian(),
                            second.mean() + second.deviation() * random.nextGaussian()));
            double gain = new Front(more).hypervolume(CORNER) - front.hypervolume(CORNER);
            sum += gain;
            squares += gain * gain;
        }
        assertThat(sum).isPositive();
        assertThat(front.expectedImprovement(first, second, CORNER))
                .isCloseTo(sum / draws, within(4 * Math.sqrt(squares) / draws));
    }
}
