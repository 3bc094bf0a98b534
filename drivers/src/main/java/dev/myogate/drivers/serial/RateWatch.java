package dev.myogate.drivers.serial;

/** Compares the rate at which frames arrive with the rate that was promised. */
final class RateWatch {
    /** Long enough that a link's buffering is lost in it. */
    private static final long WINDOW_NANOS = 5_000_000_000L;

    private static final double TOLERANCE = 0.05;

    private final double nominalHz;
    private long since;
    private long frames = -1;

    RateWatch(double nominalHz) {
        this.nominalHz = nominalHz;
    }

    /** Counts frames. At the end of a window whose rate was off, returns that rate; else NaN. */
    double add(long count, long nowNanos) {
        if (frames >= 0 && nowNanos - since < WINDOW_NANOS) {
            frames += count;
            return Double.NaN;
        }
        double measuredHz = frames < 0 ? nominalHz : 1e9 * (frames + count) / (nowNanos - since);
        since = nowNanos;
        frames = 0;
        return Math.abs(measuredHz / nominalHz - 1) > TOLERANCE ? measuredHz : Double.NaN;
    }

    void restart() {
        frames = -1;
    }
}
