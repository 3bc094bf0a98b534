package dev.myogate.kernels.denoise;

/**
 * Takes the noise out of the means of {@link Wiener}'s frames. Their slow average passes, so an
 * offset does. What departs from it gets a Wiener gain of its own, so sway passes too.
 */
final class Baseline {
    private static final double LEVEL_GAIN = 1 / 64.0;
    private static final double POWER_GAIN = 1 / 16.0;

    /** Keeps silence from decaying into subnormals, which are slow on some CPUs. */
    private static final double FLOOR = 1e-200;

    private double level;
    private double power;

    void reset(double offset) {
        level = offset;
        power = 0;
    }

    /** Returns the estimate for a frame's mean, in which the noise has this variance. */
    double next(double mean, double noise) {
        double departure = mean - level;
        level = Math.abs(departure) < FLOOR ? mean : level + LEVEL_GAIN * departure;
        power += POWER_GAIN * (departure * departure + FLOOR - power);
        return mean - departure * Math.min(1, noise / power);
    }
}
