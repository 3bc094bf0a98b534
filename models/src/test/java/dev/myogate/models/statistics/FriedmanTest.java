package dev.myogate.models.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FriedmanTest {
    /** The values are SciPy's, from friedmanchisquare, rankdata and studentized_range. */
    @Test
    void agreesWithScipyWhereThereAreTies() {
        Friedman test =
                new Friedman(
                        new double[][] {
                            {96, 91, 88, 97, 93, 90},
                            {95, 91, 85, 94, 94, 86},
                            {90, 89, 85, 92, 88, 87},
                            {80, 92, 70, 85, 81, 79}
                        });
        assertThat(test.statistic()).isCloseTo(9.155172413793112, within(1e-12));
        assertThat(test.p()).isCloseTo(0.027297366629804507, within(1e-12));
        assertThat(test.meanRank(0)).isCloseTo(1.41666667, within(1e-8));
        assertThat(test.criticalDifference()).isCloseTo(1.9148432265902378, within(1e-7));
        assertThat(test.p(0, 3)).isCloseTo(0.026661661141432424, within(1e-9));
    }

    @Test
    void equalMethodsDoNotDiffer() {
        Friedman test = new Friedman(new double[][] {{1, 2}, {1, 2}});
        assertThat(test.p()).isEqualTo(1);
        assertThat(test.p(0, 1)).isEqualTo(1);
    }
}
