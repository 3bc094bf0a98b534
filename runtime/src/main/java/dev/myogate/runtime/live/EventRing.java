package dev.myogate.runtime.live;

import dev.myogate.runtime.pipeline.EventKind;
import dev.myogate.runtime.pipeline.EventSink;

/** Carries events from the pipeline's thread to another. One that finds no room is dropped. */
final class EventRing implements EventSink {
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
    private long offered;

    @Override
    @SuppressWarnings("EnumOrdinal")
    public void event(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        incoming[0] = kind.ordinal();
        incoming[1] = channel;
        incoming[2] = (double) at;
        incoming[3] = (double) decided;
        incoming[4] = value;
        offered++;
        names[sent] = name;
        if (ring.offer(incoming)) {
            sent = (sent + 1) % names.length;
        }
    }

    /** On the consumer's thread, passes on every event that is waiting. */
    void drainTo(EventSink sink) {
        while (ring.poll(outgoing)) {
            sink.event(
                    KINDS[(int) outgoing[0]],
                    (int) outgoing[1],
                    (long) outgoing[2],
                    (long) outgoing[3],
                    outgoing[4],
                    names[received]);
            received = (received + 1) % names.length;
        }
    }

    /** On the producer's thread, returns how many events there were, dropped ones included. */
    long offered() {
        return offered;
    }
}
