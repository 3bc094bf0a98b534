package dev.myogate.runtime.output;

/**
 * Gives a stream's samples times that only ever rise. A live timeline is corrected in small steps,
 * and a receiver would take a step forwards for lost samples. So each is spread over a few samples.
 */
final class SteadyStamps {
    /** The share of a period by which one sample's time may be corrected. */
    private static final double SLEW = 0.25;

    /** A larger correction is made at once, or as quickly as rising times allow. */
    private static final double MAX_SPREAD_SECONDS = 0.05, LEAST_RISE = 0.1;

    private final double period;
    private long index = Long.MIN_VALUE;
    private double seconds = Double.NEGATIVE_INFINITY;

    SteadyStamps(double rateHz) {
        period = 1 / rateHz;
    }

    /** Returns the stamp of a sample, given the time that the timeline has for it now. */
    double next(long sample, double wanted) {
        double error = wanted - seconds - period;
        boolean spread = sample == index + 1 && Math.abs(error) <= MAX_SPREAD_SECONDS;
        index = sample;
        seconds =
                spread
                        ? seconds
                                + period
                                + Math.max(-SLEW * period, Math.min(SLEW * period, error))
                        : Math.max(wanted, seconds + LEAST_RISE * period);
        return seconds;
    }
}
