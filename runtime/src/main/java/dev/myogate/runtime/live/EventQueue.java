package dev.myogate.runtime.live;

import dev.myogate.runtime.output.EventWriter;
import dev.myogate.runtime.pipeline.EventKind;
import dev.myogate.runtime.pipeline.EventSink;
import java.io.UncheckedIOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.tinylog.Logger;

/** Hands events to a writer on its own thread. The pipeline never waits; drops are counted. */
final class EventQueue implements EventSink {
    static final int CAPACITY = 4096;

    private static final EventKind[] KINDS = EventKind.values();
    private static final int FIELDS = 5;
    private static final long CLOSE_MILLIS = 700;

    private final String name;
    private final EventWriter writer;
    private final Runnable onFailure;
    private final Ring ring = new Ring(FIELDS, CAPACITY);
    private final double[] incoming = new double[FIELDS];
    private final Thread thread;
    private final AtomicLong written = new AtomicLong();
    private long offered;
    private volatile boolean closed;

    EventQueue(String name, EventWriter writer, Runnable onFailure) {
        this.name = name;
        this.writer = writer;
        this.onFailure = onFailure;
        thread = new Thread(this::run, name);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    @SuppressWarnings("EnumOrdinal")
    public void event(EventKind kind, int channel, long at, long decided, double value) {
        incoming[0] = kind.ordinal();
        incoming[1] = channel;
        incoming[2] = (double) at;
        incoming[3] = (double) decided;
        incoming[4] = value;
        offered++;
        ring.offer(incoming);
        LockSupport.unpark(thread);
    }

    private void run() {
        double[] event = new double[FIELDS];
        boolean failing = false;
        for (boolean last = false; !last; ) {
            LockSupport.park();
            last = closed;
            while (ring.poll(event)) {
                try {
                    writer.event(
                            KINDS[(int) event[0]],
                            (int) event[1],
                            (long) event[2],
                            (long) event[3],
                            event[4]);
                    writer.flush();
                    written.incrementAndGet();
                    failing = false;
                } catch (UncheckedIOException e) {
                    if (!failing) {
                        Logger.warn(e.getMessage());
                        onFailure.run();
                    }
                    failing = true;
                }
            }
        }
    }

    /** Lets the writer catch up for a moment, and returns how many events it never wrote. */
    long close() {
        closed = true;
        LockSupport.unpark(thread);
        try {
            thread.join(CLOSE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        long dropped = offered - written.get();
        if (dropped > 0) {
            Logger.warn("{}: {} of {} events could not be written", name, dropped, offered);
        }
        return dropped;
    }
}
