package dev.myogate.runtime.event;

import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;
import dev.myogate.runtime.worker.Workers;
import java.util.concurrent.atomic.AtomicLong;

/** A worker that takes events from a bounded queue as soon as they come. */
public final class EventWorker implements EventSink {
    private static final long CLOSE_MILLIS = 700;

    private final EventRing ring = new EventRing();
    private final EventSink taker;
    private final Runnable afterBatch;
    private final Clock clock;
    private final Worker worker;
    private final AtomicLong failed = new AtomicLong();
    private volatile long handled;

    /** {@code afterBatch} runs at the start, and whenever the queue has been emptied. */
    public EventWorker(String name, EventSink taker, Runnable afterBatch, Workers workers) {
        this.taker = taker;
        this.afterBatch = afterBatch;
        clock = workers.clock();
        worker = workers.create(name, new Handover());
    }

    public void start() {
        worker.start();
    }

    @Override
    public void event(EventSlot event) {
        ring.event(event);
        worker.wake();
    }

    /** Waits until the events so far are dealt with, or for so long. */
    public void awaitHandled(long millis) {
        long wanted = ring.accepted();
        new Waiter(clock, () -> false).until(() -> handled >= wanted, millis);
    }

    public long offered() {
        return ring.offered();
    }

    /** Returns how many events found no room, or made the taker fail. */
    public long dropped() {
        return ring.overflows() + failed.get();
    }

    public boolean isUp() {
        return worker.status().up();
    }

    /** Lets it catch up for a moment. */
    public void close() {
        worker.stop(CLOSE_MILLIS);
    }

    private final class Handover implements Job, EventSink {
        @Override
        public long work() {
            ring.drainTo(this);
            afterBatch.run();
            handled = ring.taken();
            return handled == ring.accepted() ? UNTIL_WOKEN : 0;
        }

        @Override
        public void event(EventSlot event) {
            try {
                taker.event(event);
            } catch (RuntimeException | Error e) {
                failed.incrementAndGet();
                throw e;
            }
        }

        @Override
        public void close() {
            work();
        }
    }
}
