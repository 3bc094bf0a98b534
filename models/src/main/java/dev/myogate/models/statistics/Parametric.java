package dev.myogate.models.statistics;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.inference.OneWayAnova;
import org.hipparchus.stat.inference.TTest;

/** Tests that assume normal scores, from Hipparchus. Too few cases give NaN. */
public final class Parametric {
    /** A test's statistic, and its two-sided p. */
    public record Result(double statistic, double p) {}

    private static final Result NONE = new Result(Double.NaN, Double.NaN);

    private Parametric() {}

    public static Result pairedT(double[] one, double[] other) {
        if (one.length < 2) {
            return NONE;
        }
        TTest test = new TTest();
        double t = test.pairedT(one, other);
        return Double.isFinite(t) ? new Result(t, test.pairedTTest(one, other)) : NONE;
    }

    public static Result anova(List<double[]> groups) {
        if (groups.size() < 2 || groups.stream().anyMatch(group -> group.length < 2)) {
            return NONE;
        }
        OneWayAnova test = new OneWayAnova();
        double f = test.anovaFValue(groups);
        return Double.isFinite(f) ? new Result(f, test.anovaPValue(groups)) : NONE;
    }

    /** Returns Pearson's r. */
    public static Result correlation(double[] x, double[] y) {
        if (x.length < 3) {
            return NONE;
        }
        PearsonsCorrelation test =
                new PearsonsCorrelation(
                        IntStream.range(0, x.length)
                                .mapToObj(i -> new double[] {x[i], y[i]})
                                .toArray(double[][]::new));
        double r = test.getCorrelationMatrix().getEntry(0, 1);
        return Math.abs(r) < 1
                ? new Result(r, test.getCorrelationPValues().getEntry(0, 1))
                : new Result(r, Double.NaN);
    }

    public static double deviation(double[] values) {
        return values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values));
    }
}
