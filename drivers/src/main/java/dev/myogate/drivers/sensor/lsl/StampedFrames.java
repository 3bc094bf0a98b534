package dev.myogate.drivers.sensor.lsl;

import dev.myogate.drivers.stream.SampleSink;
import java.util.Arrays;

/**
 * Finds lost samples from timestamps, since LSL has no counter. A loss moves all later stamps
 * forwards. Jitter, or a sender that stalls and catches up, moves them back again as well. So a
 * jump is a loss only if it is well beyond every recent fall, and the frames behind it wait a
 * moment in case their own fall is still to come. Exact stamps show a single lost sample.
 *
 * <p>Times are in seconds. One thread; it allocates only to hold a longer backlog than before.
 */
final class StampedFrames {
    private static final double HOLD_SECONDS = 0.03, MEMORY_SECONDS = 10;
    private static final double JUMP_PER_FALL = 3;

    /** By how much a sensor may run faster than its nominal rate without that being a fall. */
    private static final double FAST_SHARE = 0.05;

    /** A loss takes time. A jump that outruns the gateway's clock by more is another clock. */
    private static final double MAX_LEAD_SECONDS = 2;

    /** What follows a silence is passed on in one piece, or it would pass for a higher rate. */
    private static final double SILENCE_SECONDS = 0.25, BACKLOG_SPEED = 2, MAX_BACKLOG_SECONDS = 1;

    private static final int STAMP = 0, JUMP = 1, ARRIVAL = 2, VALUES = 3;

    private final double period;
    private final double leastJump;
    private final double[] frame;
    private final int stride;
    private double[] rows;
    private int head;
    private int tail;

    private double lastStamp = Double.NaN;
    private double lastArrival;

    /** The time that has passed here, and that no frame or gap has accounted for. */
    private double unaccounted;

    private double resumedAt = Double.NEGATIVE_INFINITY;
    private double windowEnd = Double.NEGATIVE_INFINITY;
    private int framesInWindow;

    private double fall;
    private double largestFall;
    private double earlierFall;
    private double fellAt = Double.NEGATIVE_INFINITY;
    private double forgetAt = Double.NEGATIVE_INFINITY;

    /** Takes the jitter that is never a loss, whatever the stamps have shown. */
    StampedFrames(int width, double rateHz, double jitterSeconds) {
        period = 1 / rateHz;
        leastJump = Math.max(period / 2, jitterSeconds);
        frame = new double[width];
        stride = VALUES + width;
        rows = new double[64 * stride];
    }

    /** Begins another connection, and keeps what it knows of the sender's jitter. */
    void restart(double now) {
        head = 0;
        tail = 0;
        lastStamp = Double.NaN;
        unaccounted = 0;
        forgetAt = now + MEMORY_SECONDS;
    }

    void add(double[] values, double stamp, double now) {
        double jump = stamp - lastStamp - period;
        if (Double.isFinite(jump)) {
            unaccounted = Math.max(0, unaccounted + now - lastArrival - period);
            learn(jump, now);
            watchForBacklog(now);
        } else {
            jump = 0;
        }
        lastStamp = stamp;
        lastArrival = now;
        makeRoom();
        rows[tail + STAMP] = stamp;
        rows[tail + JUMP] = jump;
        rows[tail + ARRIVAL] = now;
        System.arraycopy(values, 0, rows, tail + VALUES, frame.length);
        tail += stride;
    }

    private void learn(double jump, double now) {
        if (now >= forgetAt) {
            forgetAt = now + MEMORY_SECONDS;
            earlierFall = largestFall;
            largestFall = 0;
            fall = 0;
        }
        fall = Math.max(0, fall - jump - FAST_SHARE * period);
        if (fall > largestFall) {
            largestFall = fall;
            fellAt = fall > period / 2 ? now : fellAt;
        }
    }

    private void watchForBacklog(double now) {
        resumedAt = now - lastArrival > SILENCE_SECONDS ? now : resumedAt;
        boolean rushing =
                now < Math.min(windowEnd, resumedAt + MAX_BACKLOG_SECONDS)
                        && ++framesInWindow * period > BACKLOG_SPEED * HOLD_SECONDS;
        if (resumedAt == now || rushing) {
            windowEnd = now + HOLD_SECONDS;
            framesInWindow = 0;
        }
    }

    private void makeRoom() {
        if (tail == rows.length) {
            System.arraycopy(rows, head, rows, 0, tail - head);
            tail -= head;
            head = 0;
            if (tail > rows.length / 2) {
                rows = Arrays.copyOf(rows, 2 * rows.length);
            }
        }
    }

    /**
     * Passes on the frames that need not wait, with the gaps before them. Returns the last one's
     * stamp, or NaN if there was none. An infinite time passes on all.
     */
    double drainTo(SampleSink sink, double now) {
        double stamp = Double.NaN;
        double tolerance = Math.max(leastJump, JUMP_PER_FALL * Math.max(largestFall, earlierFall));
        for (; head < tail && now >= windowEnd; head += stride) {
            double jump = rows[head + JUMP];
            if (jump > tolerance && jump <= unaccounted + MAX_LEAD_SECONDS) {
                if (now - Math.max(rows[head + ARRIVAL], fellAt) < HOLD_SECONDS) {
                    break;
                }
                unaccounted = Math.max(0, unaccounted - jump);
                sink.gap(Math.round(jump / period));
            }
            System.arraycopy(rows, head + VALUES, frame, 0, frame.length);
            sink.frame(frame);
            stamp = rows[head + STAMP];
        }
        return stamp;
    }
}
