package dev.myogate.models.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The values are SciPy's, from ttest_rel, f_oneway and pearsonr. */
class ParametricTest {
    private static final double[] A = {5.1, 4.8, 6.3, 5.9, 7.2, 4.4};
    private static final double[] B = {4.2, 4.9, 5.1, 5.5, 6.0, 3.7};
    private static final double[] C = {6.6, 5.8, 7.9, 6.1, 8.4, 7.0};

    private static void assertResult(Parametric.Result result, double statistic, double p) {
        assertThat(new double[] {result.statistic(), result.p()})
                .containsExactly(new double[] {statistic, p}, within(1e-9));
    }

    @Test
    void agreesWithScipy() {
        assertResult(Parametric.pairedT(A, B), 3.48546823691, 0.0175554973195);
        assertResult(Parametric.anova(List.of(A, B, C)), 6.98848278294, 0.00716617909368);
        assertResult(Parametric.correlation(A, B), 0.879593161047, 0.0208738927518);
    }

    @Test
    void whatCannotBeTestedHasNoP() {
        assertThat(Parametric.pairedT(A, A).p()).isNaN();
        assertThat(Parametric.anova(List.of(new double[] {1}, new double[] {2})).p()).isNaN();
        assertThat(Parametric.correlation(A, new double[6]).p()).isNaN();
    }
}
