package dev.myogate.drivers.support;

/**
 * A time-out that runs only while its owner is there to listen. A long step between two looks means
 * that the host was stopped, swapping or overloaded, which says nothing of the device. Look first
 * and then read, and give up only if that read finds nothing.
 */
public final class Patience {
    private static final long LONGEST_STEP_NANOS = 100 * Clock.MILLI;

    private final Clock clock;
    private final long limitNanos;
    private long lookedAt;
    private long spentNanos;

    public Patience(Clock clock, long limitNanos) {
        this.clock = clock;
        this.limitNanos = limitNanos;
        lookedAt = clock.nanos();
    }

    public void restart() {
        lookedAt = clock.nanos();
        spentNanos = 0;
    }

    /** Returns the time that is left, 0 at the least. Ask at least every 100 ms. */
    public long leftNanos() {
        long now = clock.nanos();
        spentNanos += Math.min(now - lookedAt, LONGEST_STEP_NANOS);
        lookedAt = now;
        return Math.max(0, limitNanos - spentNanos);
    }

    public boolean isSpent() {
        return leftNanos() == 0;
    }
}
