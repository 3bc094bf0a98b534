package dev.myogate.drivers.format.table;

import java.util.stream.DoubleStream;

/** Guesses the unit of times that state none. */
public final class TimeUnits {
    /** Less than a factor of 1000 apart, so that only one unit of time can fit. */
    private static final double MIN_LIKELY_HZ = 100, MAX_LIKELY_HZ = 20_000;

    private TimeUnits() {}

    /** Returns the seconds in the unit that makes a step that of an EMG recorder, or NaN. */
    static double likely(double step) {
        return DoubleStream.of(1, 1e-3, 1e-6)
                .filter(
                        unit ->
                                1.001 / (step * unit) >= MIN_LIKELY_HZ
                                        && 0.999 / (step * unit) <= MAX_LIKELY_HZ)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Returns the rate of a step in that unit, or NaN. */
    public static double likelyRate(double step) {
        return 1 / (step * likely(step));
    }
}
