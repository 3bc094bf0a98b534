package dev.myogate.drivers.support;

import java.util.function.BooleanSupplier;

/**
 * How a device waits: in short slices, so that a stop is prompt and an outage goes on being
 * reported.
 */
public final class Waiter {
    private static final long SLICE_NANOS = 25 * Clock.MILLI;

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
        until(() -> false, millis, SLICE_NANOS);
    }

    /** Returns whether a condition came true in time. It is asked every 2 ms. */
    public boolean until(BooleanSupplier condition, long millis) {
        return until(condition, millis, 2 * Clock.MILLI);
    }

    private boolean until(BooleanSupplier condition, long millis, long sliceNanos) {
        long end = clock.nanos() + millis * Clock.MILLI;
        while (!condition.getAsBoolean()) {
            if (stopped.getAsBoolean()) {
                throw new Stopped();
            }
            long left = end - clock.nanos();
            if (left <= 0) {
                return false;
            }
            clock.park(Math.min(left, sliceNanos));
        }
        return true;
    }
}
