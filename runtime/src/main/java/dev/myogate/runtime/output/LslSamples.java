package dev.myogate.runtime.output;

import dev.myogate.drivers.link.lsl.LslOutlet;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.runtime.worker.Ring;
import java.util.concurrent.atomic.AtomicLong;

/** Carries one stream's samples from the pipeline's thread to an outlet's, and dates them there. */
final class LslSamples {
    private static final double SECONDS = 4;
    private static final int MAX_VALUES = 1 << 21;

    private final int width;
    private final int capacity;
    private final Ring ring;
    private final SteadyStamps stamps;
    private final AtomicLong dropped = new AtomicLong();

    /** A row is a frame's values, and then its index. */
    private final double[] incoming;

    private double[] outgoing;
    private double[] following;

    LslSamples(StreamFormat format) {
        width = format.width();
        capacity = (int) Math.min(SECONDS * format.rateHz(), MAX_VALUES / (width + 1.0));
        ring = new Ring(width + 1, capacity);
        stamps = new SteadyStamps(format.rateHz());
        incoming = new double[width + 1];
        outgoing = new double[width + 1];
        following = new double[width + 1];
    }

    void offer(long index, double[] values) {
        System.arraycopy(values, 0, incoming, 0, width);
        offer(index);
    }

    void offer(long first, double[][] block, int frames) {
        for (int i = 0; i < frames; i++) {
            for (int channel = 0; channel < width; channel++) {
                incoming[channel] = block[channel][i];
            }
            offer(first + i);
        }
    }

    private void offer(long index) {
        incoming[width] = (double) index;
        if (!ring.offer(incoming)) {
            dropped.incrementAndGet();
        }
    }

    /** Sends what is waiting as one chunk. */
    void sendTo(LslOutlet outlet, Timeline timeline) {
        boolean more = ring.poll(following);
        for (int count = 1; more; count++) {
            double[] row = following;
            following = outgoing;
            outgoing = row;
            more = count < capacity && ring.poll(following);
            long index = (long) row[width];
            if (!outlet.push(row, stamps.next(index, timeline.secondsAt(index)), !more)) {
                dropped.incrementAndGet();
            }
        }
    }

    /** Returns how many samples were not sent. Any thread may ask. */
    long dropped() {
        return dropped.get();
    }
}
