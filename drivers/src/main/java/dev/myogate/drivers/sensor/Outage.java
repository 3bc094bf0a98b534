package dev.myogate.drivers.sensor;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.support.Clock;

/**
 * The time between two connections, as a gap. Where the first one only fell silent, the next may
 * begin with the frames of that time. Those that the gap has not yet covered are then kept.
 */
final class Outage {
    /** Leaves 1.1 s of the watchdog's 2 s to be reported, which is beyond any {@code max_gap}. */
    private static final long ROOM_FOR_BACKLOG_NANOS = 900 * Clock.MILLI;

    private static final long WINDOW_NANOS = 150 * Clock.MILLI;
    private static final long MOST_WINDOWS = 10 * Clock.SECOND / WINDOW_NANOS;

    /** Frames that come so much faster than the rate are a backlog. */
    private static final double BACKLOG_SPEED = 1.15;

    private final long since;
    private final double rateHz;
    private final boolean silent;
    private long reported;
    private long lookedAt;
    private int windows;
    private long windowStart;
    private long framesBeforeWindow;

    Outage(long sinceNanos, double rateHz, boolean silent) {
        since = sinceNanos;
        this.rateHz = rateHz;
        this.silent = silent;
        lookedAt = sinceNanos;
    }

    /**
     * Reports the time up to the previous call. The link has been read since then, while frames may
     * be waiting for the time after it.
     */
    void grow(long nowNanos, SampleSink sink) {
        long moment = lookedAt - (silent ? ROOM_FOR_BACKLOG_NANOS : 0);
        lookedAt = nowNanos;
        report(framesUntil(moment), sink);
    }

    /** Takes how many frames the new connection has given, and returns whether to wait for more. */
    boolean awaitsBacklog(long frames, long nowNanos) {
        if (!silent || windows > MOST_WINDOWS) {
            return false;
        }
        if (windows > 0) {
            if (nowNanos - windowStart < WINDOW_NANOS) {
                return true;
            }
            double due = (nowNanos - windowStart) / 1e9 * rateHz;
            if (frames - framesBeforeWindow <= BACKLOG_SPEED * due + 1) {
                return false;
            }
        }
        windows++;
        windowStart = nowNanos;
        framesBeforeWindow = frames;
        return true;
    }

    /** Completes the gap before the new connection's first frames, which reach to a moment. */
    void end(long momentNanos, Batch first, SampleSink sink) {
        long lost = Math.max(0, framesUntil(momentNanos) - first.span());
        if (silent) {
            first.skip(reported - lost);
        }
        report(lost, sink);
    }

    private long framesUntil(long momentNanos) {
        return Math.round((momentNanos - since) / 1e9 * rateHz);
    }

    private void report(long lost, SampleSink sink) {
        if (lost > reported) {
            long more = lost - reported;
            reported = lost;
            sink.gap(more);
            sink.flush();
        }
    }
}
