package dev.myogate.drivers.support;

import java.util.function.BooleanSupplier;

/**
 * How a device waits: in short slices, so that a stop is prompt and an outage goes on being
 * reported.
 */
public final class Waiter {
    private static final long PAUSE_SLICE_NANOS = 25 * Clock.MILLI;
    private static final long ASK_SLICE_NANOS = 2 * Clock.MILLI;

    /** Unwinds a set-up that is no longer wanted. */
    public static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final Clock clock;
    private final BooleanSupplier stopped;

    public Waiter(Clock clock, BooleanSupplier stopped) {
        this.clock = clock;
        this.stopped = stopped;
    }

    public void pause(long millis) {
        long end = clock.nanos() + millis * Clock.MILLI;
        for (requireWanted(); end - clock.nanos() > 0; requireWanted()) {
            clock.park(Math.max(0, Math.min(end - clock.nanos(), PAUSE_SLICE_NANOS)));
        }
    }

    /**
     * Returns whether a condition came true in time. It is asked every 2 ms, and once more after
     * the time is up. Time that the host was away does not count.
     */
    public boolean until(BooleanSupplier condition, long millis) {
        Patience patience = new Patience(clock, millis * Clock.MILLI);
        while (true) {
            long left = patience.leftNanos();
            if (condition.getAsBoolean()) {
                return true;
            }
            requireWanted();
            if (left == 0) {
                return false;
            }
            clock.park(Math.min(left, ASK_SLICE_NANOS));
        }
    }

    private void requireWanted() {
        if (stopped.getAsBoolean()) {
            throw new Stopped();
        }
    }
}
