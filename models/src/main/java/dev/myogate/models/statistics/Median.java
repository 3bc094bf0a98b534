package dev.myogate.models.statistics;

import java.util.List;

/** The middle of some values. */
public final class Median {
    private Median() {}

    /** Returns NaN for no values. */
    public static double of(List<Double> values) {
        double[] sorted = values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        return sorted.length == 0
                ? Double.NaN
                : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
