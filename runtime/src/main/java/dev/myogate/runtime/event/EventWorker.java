package dev.myogate.runtime.event;

import dev.myogate.runtime.worker.Threads;
import java.util.concurrent.locks.LockSupport;

/** A thread that takes events from a bounded queue as soon as they come. */
public final class EventWorker implements EventSink {
    private static final long CLOSE_MILLIS = 700;

    private final EventRing ring = new EventRing();
    private final Thread thread;
    private volatile boolean closed;
    private volatile long handled;

    /** {@code afterBatch} runs at the start, and whenever the queue has been emptied. */
    public EventWorker(String name, EventSink taker, Runnable afterBatch) {
        thread =
                Threads.daemon(
                        name,
                        () -> {
                            for (boolean last = false; !last; ) {
                                last = closed;
                                long count = ring.drainTo(taker);
                                afterBatch.run();
                                handled = handled() + count;
                                if (!last && !closed && ring.accepted() == handled) {
                                    LockSupport.park();
                                }
                            }
                        });
    }

    public void start() {
        thread.start();
    }

    @Override
    public void event(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        ring.event(kind, channel, at, decided, value, name);
        LockSupport.unpark(thread);
    }

    /** Waits until the events so far are dealt with, or for so long. */
    public void awaitHandled(long millis) {
        long wanted = ring.accepted(), end = System.nanoTime() + 1_000_000 * millis;
        while (handled < wanted && System.nanoTime() - end < 0) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    private long handled() {
        return handled;
    }

    public long offered() {
        return ring.offered();
    }

    /** Returns how many events found no room. */
    public long overflows() {
        return ring.overflows();
    }

    /** Lets it catch up for a moment. */
    public void close() {
        closed = true;
        Threads.finish(thread, CLOSE_MILLIS);
    }
}
