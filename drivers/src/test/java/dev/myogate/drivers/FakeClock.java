package dev.myogate.drivers;

import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;
import java.util.concurrent.locks.LockSupport;

/** Time that passes only while someone waits. */
public final class FakeClock implements Clock {
    /** Real time, but for the long waits between attempts, which it skips. */
    public static Clock impatient() {
        return new Clock() {
            private long skipped;

            @Override
            public long nanos() {
                return System.nanoTime() + skipped;
            }

            @Override
            public void park(long nanos) {
                skipped += nanos > 20 * MILLI ? nanos - MILLI : 0;
                LockSupport.parkNanos(nanos > 20 * MILLI ? MILLI : nanos);
            }
        };
    }

    public long now;
    public Runnable onPark = () -> {};

    @Override
    public long nanos() {
        return now;
    }

    @Override
    public void park(long nanos) {
        now += nanos;
        onPark.run();
    }

    public Waiter waiter() {
        return new Waiter(this, () -> false);
    }
}
