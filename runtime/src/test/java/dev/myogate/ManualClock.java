package dev.myogate;

import dev.myogate.drivers.support.Clock;
import java.util.concurrent.atomic.AtomicLong;

/** Time that passes only when it is told to, or while someone waits. */
public final class ManualClock implements Clock {
    private final AtomicLong now = new AtomicLong();

    @Override
    public long nanos() {
        return now.get();
    }

    @Override
    public void park(long nanos) {
        now.addAndGet(nanos);
    }
}
