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
    private final String[] labels = new String[CAPACITY + 2];

    private int sent;
    private final EventSlot slot = new EventSlot();
    private final AtomicLong taken = new AtomicLong();
    private final AtomicLong accepted = new AtomicLong();
    private final AtomicLong overflows = new AtomicLong();

    @Override
    @SuppressWarnings("EnumOrdinal")
    public void event(EventSlot event) {
        incoming[0] = event.kind().ordinal();
        incoming[1] = event.channel();
        incoming[2] = (double) event.at();
        incoming[3] = (double) event.decided();
        incoming[4] = event.value();
        labels[sent] = event.label();
        if (ring.offer(incoming)) {
            sent = (sent + 1) % labels.length;
            accepted.incrementAndGet();
        } else {
            overflows.incrementAndGet();
        }
    }

    /** On the consumer's thread, passes on the events that are waiting, and counts them. */
    public int drainTo(EventSink sink) {
        int count = 0;
        for (; count < CAPACITY && ring.poll(outgoing); count++) {
            slot.set(
                            KINDS[(int) outgoing[0]],
                            (int) outgoing[1],
                            (long) outgoing[2],
                            (long) outgoing[3],
                            outgoing[4])
                    .labelled(labels[(int) (taken.getPlain() % labels.length)]);
            taken.setRelease(taken.getPlain() + 1);
            sink.event(slot);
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

    long taken() {
        return taken.get();
    }

    long overflows() {
        return overflows.get();
    }
}
