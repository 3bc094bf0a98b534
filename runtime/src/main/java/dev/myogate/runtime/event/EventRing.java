package dev.myogate.runtime.event;

import dev.myogate.runtime.worker.Ring;
import java.util.concurrent.atomic.AtomicLong;

/** Carries events from the pipeline's thread to another. One that finds no room is dropped. */
public final class EventRing implements EventSink {
    private static final int CAPACITY = 4096;
    private static final int FIELDS = 5;
    private static final EventKind[] KINDS = EventKind.values();

    private final Ring ring = new Ring(FIELDS, CAPACITY);
    private final double[] incoming = new double[FIELDS];
    private final double[] outgoing = new double[FIELDS];

    /**
     * Longer than the ring, so that the slot being written is never one that is still to be read.
     */
    private final String[] names = new String[CAPACITY + 2];

    private int sent;
    private int received;
    private final AtomicLong accepted = new AtomicLong();
    private final AtomicLong overflows = new AtomicLong();

    @Override
    @SuppressWarnings("EnumOrdinal")
    public void event(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        incoming[0] = kind.ordinal();
        incoming[1] = channel;
        incoming[2] = (double) at;
        incoming[3] = (double) decided;
        incoming[4] = value;

        names[sent] = name;
        if (ring.offer(incoming)) {
            sent = (sent + 1) % names.length;
            accepted.incrementAndGet();
        } else {
            overflows.incrementAndGet();
        }
    }

    /** On the consumer's thread, passes on the events that are waiting, and counts them. */
    public int drainTo(EventSink sink) {
        int count = 0;
        for (; count < CAPACITY && ring.poll(outgoing); count++) {
            sink.event(
                    KINDS[(int) outgoing[0]],
                    (int) outgoing[1],
                    (long) outgoing[2],
                    (long) outgoing[3],
                    outgoing[4],
                    names[received]);
            received = (received + 1) % names.length;
        }
        return count;
    }

    /** Returns how many events there were, dropped ones included. */
    public long offered() {
        return accepted() + overflows();
    }

    long accepted() {
        return accepted.get();
    }

    long overflows() {
        return overflows.get();
    }
}
