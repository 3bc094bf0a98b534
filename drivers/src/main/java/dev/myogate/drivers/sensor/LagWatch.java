package dev.myogate.drivers.sensor;

import dev.myogate.drivers.support.Clock;

/**
 * Tells lost frames from late ones by how far a stream lags the clock. After a pause, a backlog
 * makes the lag fall again, while a loss leaves it where it is. Lags are in frames.
 */
final class LagWatch {
    private static final long WINDOW_NANOS = 150 * Clock.MILLI;

    /** Pauses that keep coming get a verdict after so long, unless the stream is gaining. */
    private static final long MAX_NANOS = 3 * Clock.SECOND;

    /** A stream can be late but never early, so a smaller lag is believed sooner. */
    private static final double RISE_GAIN = 0.02, FALL_GAIN = 0.5;

    private final double threshold;
    private final double noise;
    private double usual = Double.NaN;
    private boolean inDoubt;
    private double paused;
    private long began;
    private double excessAtFirst;
    private long windowStart;
    private double windowLeast;
    private double earlierLeast;

    /**
     * Prepares to watch.
     *
     * @param threshold the smallest loss that is looked for
     * @param noise how much the lag may fall by chance
     */
    LagWatch(double threshold, double noise) {
        this.threshold = threshold;
        this.noise = noise;
    }

    /** Returns how far a lag is above the usual one. */
    double excess(double lag) {
        return lag - (Double.isNaN(usual) ? 0 : usual);
    }

    /**
     * Takes the lag as frames arrive after a pause, and returns how many are now known to be lost.
     */
    double arrived(double lag, double pause, long nowNanos) {
        double excess = Double.isNaN(usual) ? 0 : lag - usual;
        if (excess <= threshold || (!inDoubt && pause <= threshold)) {
            inDoubt = false;
            usual =
                    Double.isNaN(usual)
                            ? lag
                            : usual + (excess < 0 ? FALL_GAIN : RISE_GAIN) * excess;
            return 0;
        }
        if (!inDoubt) {
            inDoubt = true;
            paused = 0;
            began = nowNanos;
            excessAtFirst = excess;
        }
        if (excess < excessAtFirst - threshold) {
            began = nowNanos;
            excessAtFirst = excess;
        }
        if (pause > threshold && (paused == 0 || excess > windowLeast + threshold)) {
            paused += pause;
            startWindow(excess, nowNanos);
        }
        windowLeast = Math.min(windowLeast, excess);
        if (nowNanos - windowStart < WINDOW_NANOS && nowNanos - began < MAX_NANOS) {
            return 0;
        }
        if (windowLeast > earlierLeast - noise || nowNanos - began >= MAX_NANOS) {
            return decide();
        }
        startWindow(windowLeast, nowNanos);
        return 0;
    }

    private void startWindow(double least, long nowNanos) {
        earlierLeast = least;
        windowLeast = least;
        windowStart = nowNanos;
    }

    boolean isInDoubt() {
        return inDoubt;
    }

    /** Ends the doubt on what is known. No more can be lost than the pauses had room for. */
    double decide() {
        boolean doubted = inDoubt;
        inDoubt = false;
        return doubted ? Math.min(windowLeast, paused) : 0;
    }
}
