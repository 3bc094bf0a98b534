package dev.myogate.models.optimise;

/** A normal distribution over a score. */
record Belief(double mean, double deviation) {
    /** Abramowitz and Stegun's 26.2.17, within 7.5e-8; highest power first. */
    private static final double[] TAIL = {
        1.330274429, -1.821255978, 1.781477937, -0.356563782, 0.319381530
    };

    /** Returns {@code E[max(0, Y - level)]}, which is the expected improvement over that level. */
    double expectedExcess(double level) {
        double z = Math.abs(mean - level) / deviation;
        return Math.max(0, mean - level)
                + deviation * density(z) * Math.max(0, 1 - z * tailOverDensity(z));
    }

    double chanceAbove(double level) {
        double z = Math.abs(mean - level) / deviation;
        double tail = density(z) * tailOverDensity(z);
        return mean > level ? 1 - tail : tail;
    }

    private static double density(double z) {
        return StrictMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    private static double tailOverDensity(double z) {
        double t = 1 / (1 + 0.2316419 * z), sum = 0;
        for (double coefficient : TAIL) {
            sum = (sum + coefficient) * t;
        }
        return sum;
    }
}
