package dev.myogate.drivers.support;

import java.util.concurrent.locks.LockSupport;

/** Monotonic time, which a test can replace. */
public interface Clock {
    long MILLI = 1_000_000, SECOND = 1_000_000_000;

    Clock SYSTEM =
            new Clock() {
                @Override
                public long nanos() {
                    return System.nanoTime();
                }

                @Override
                public void park(long nanos) {
                    LockSupport.parkNanos(nanos);
                }
            };

    long nanos();

    /** Waits for so long, or less if the thread is woken. */
    void park(long nanos);
}
