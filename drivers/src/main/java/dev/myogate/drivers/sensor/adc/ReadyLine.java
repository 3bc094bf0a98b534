package dev.myogate.drivers.sensor.adc;

import dev.myogate.drivers.support.Clock;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** A chip's own clock, as the falling edges of its data-ready line. */
public final class ReadyLine implements Pacer {
    private final int pin;
    private final Clock clock;
    private AtomicInteger edges = new AtomicInteger();

    public ReadyLine(int pin, Clock clock) {
        this.pin = pin;
        this.clock = clock;
    }

    @Override
    public void start(Buses buses) {
        // A new count, so that an earlier listener that is slow to go adds nothing.
        AtomicInteger own = new AtomicInteger();
        Thread reader = Thread.currentThread();
        edges = own;
        buses.onFallingEdge(
                pin,
                () -> {
                    own.incrementAndGet();
                    LockSupport.unpark(reader);
                });
    }

    @Override
    public int await(long untilNanos) {
        while (edges.get() == 0 && untilNanos - clock.nanos() > 0) {
            clock.park(untilNanos - clock.nanos());
        }
        return edges.getAndSet(0);
    }
}
