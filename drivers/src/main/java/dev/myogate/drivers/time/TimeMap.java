package dev.myogate.drivers.time;

import java.util.Arrays;

/**
 * Maps a stream's sample index to seconds of the monotonic clock, as a line through knots. A knot
 * replaces every knot at or after its sample, so hindsight corrects what was first thought. Any
 * thread may call it.
 */
public final class TimeMap {
    /** Takes knots. */
    public interface KnotSink {
        /**
         * Takes one.
         *
         * @param rateHz the rate from here on, unless a later knot is joined to this one
         * @param joined whether time runs evenly from the knot before to this one, without a jump
         */
        void knot(long sample, double seconds, double rateHz, boolean joined);
    }

    private static final int LIVE_KNOTS = 512;

    private final boolean forgets;
    private long[] samples = new long[LIVE_KNOTS];
    private double[] seconds = new double[LIVE_KNOTS];
    private double[] rates = new double[LIVE_KNOTS];
    private boolean[] joins = new boolean[LIVE_KNOTS];
    private int size;
    private int firstUntold;

    private TimeMap(boolean forgets) {
        this.forgets = forgets;
    }

    /** Returns a map that never allocates, and keeps only its newest few hundred knots. */
    public static TimeMap live() {
        return new TimeMap(true);
    }

    public static TimeMap whole() {
        return new TimeMap(false);
    }

    /** Adds a knot, as {@link KnotSink#knot} describes it. */
    public synchronized void put(long sample, double at, double rateHz, boolean joined) {
        while (size > 0 && samples[size - 1] >= sample) {
            size--;
        }
        if (size == samples.length) {
            makeRoom();
        }
        firstUntold = Math.min(firstUntold, size);
        samples[size] = sample;
        seconds[size] = at;
        rates[size] = rateHz;
        joins[size++] = joined;
    }

    private void makeRoom() {
        if (forgets) {
            size /= 2;
            firstUntold = Math.max(0, firstUntold - size);
            System.arraycopy(samples, size, samples, 0, size);
            System.arraycopy(seconds, size, seconds, 0, size);
            System.arraycopy(rates, size, rates, 0, size);
            System.arraycopy(joins, size, joins, 0, size);
        } else {
            samples = Arrays.copyOf(samples, 2 * size);
            seconds = Arrays.copyOf(seconds, 2 * size);
            rates = Arrays.copyOf(rates, 2 * size);
            joins = Arrays.copyOf(joins, 2 * size);
        }
    }

    /** Passes on the knots that are new since the last call. The sink runs outside the lock. */
    public void tellNews(KnotSink sink) {
        while (true) {
            long sample;
            double at, rateHz;
            boolean joined;
            synchronized (this) {
                if (firstUntold >= size) {
                    return;
                }
                sample = samples[firstUntold];
                at = seconds[firstUntold];
                rateHz = rates[firstUntold];
                joined = joins[firstUntold++];
            }
            sink.knot(sample, at, rateHz, joined);
        }
    }

    /** Has the newest knot count as news again. */
    public synchronized void retell() {
        firstUntold = Math.max(0, Math.min(firstUntold, size - 1));
    }

    /** Returns when a sample was taken, or NaN while there is no knot. */
    public synchronized double secondsAt(double sample) {
        if (size == 0) {
            return Double.NaN;
        }
        int found = Arrays.binarySearch(samples, 0, size, (long) Math.floor(sample));
        int knot = found >= 0 ? found : Math.max(0, -found - 2);
        return seconds[knot] + (sample - (double) samples[knot]) / rateAfter(knot);
    }

    /**
     * Returns the sample, with its fraction, that was taken at a time; NaN while there is no knot.
     * A time that the map jumps over gives the first sample after the jump.
     */
    public synchronized double sampleAt(double at) {
        if (size == 0) {
            return Double.NaN;
        }
        int found = Arrays.binarySearch(seconds, 0, size, at);
        int knot = found >= 0 ? found : Math.max(0, -found - 2);
        double sample = (double) samples[knot] + (at - seconds[knot]) * rateAfter(knot);
        return knot + 1 < size ? Math.min(sample, (double) samples[knot + 1]) : sample;
    }

    private double rateAfter(int knot) {
        int next = knot + 1;
        return next < size && joins[next] && seconds[next] > seconds[knot]
                ? (double) (samples[next] - samples[knot]) / (seconds[next] - seconds[knot])
                : rates[knot];
    }
}
