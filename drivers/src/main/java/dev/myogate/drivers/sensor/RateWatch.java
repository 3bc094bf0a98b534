package dev.myogate.drivers.sensor;

/** Measures the rate at which frames come, lost ones included, over the last 5 to 60 s. */
final class RateWatch {
    private static final double MIN_SECONDS = 5;
    private static final double MAX_SECONDS = 60;
    private static final double TOLERANCE = 0.01;

    /** How much a link's buffering may differ between the two ends of a window. */
    private static final double BUFFERING_SECONDS = 0.2;

    private long since;
    private long frames = -1;
    private double seconds;
    private volatile double measuredHz = Double.NaN;

    /** Counts frames, and returns whether that gave a new measurement. */
    boolean add(long count, long nowNanos) {
        if (frames < 0 || seconds >= MAX_SECONDS) {
            since = nowNanos;
            frames = 0;
            seconds = 0;
            return false;
        }
        frames += count;
        seconds = (nowNanos - since) / 1e9;
        if (seconds >= MIN_SECONDS) {
            measuredHz = frames / seconds;
        }
        return seconds >= MIN_SECONDS;
    }

    /** Returns NaN until there is a measurement. Any thread may ask. */
    double measuredHz() {
        return measuredHz;
    }

    boolean partsFrom(double nominalHz) {
        return Math.abs(measuredHz / nominalHz - 1) > TOLERANCE + BUFFERING_SECONDS / seconds;
    }

    void restart() {
        frames = -1;
    }
}
