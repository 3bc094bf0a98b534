package dev.myogate.runtime.acquire;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.worker.Ring;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Carries frames and gaps from one thread to another. The producer never waits: frames that find no
 * room are counted, and become a gap of their exact length.
 */
public final class SampleRing implements SampleSink {

    private static final int MIN_VALUES = 1 << 17;
    private static final int MAX_VALUES = 1 << 22;

    private final Ring ring;
    private final Clock clock;
    private volatile Runnable consumer = () -> {};

    /** A row is a frame's values, then 0; or anything, then the length of a gap. */
    private final double[] incoming;

    private final double[] outgoing;
    private final int gapAt;
    private final AtomicLong overflows = new AtomicLong();
    private volatile long arrivedNanos;
    private boolean anyMeasured;
    private boolean emptied;
    private long unsentGap;
    private boolean overflowing;

    /** Makes a ring for at least so many seconds. */
    public SampleRing(StreamFormat format, double seconds, Clock clock) {
        this(format.width(), capacity(format, seconds), clock);
    }

    SampleRing(int channels, int capacity, Clock clock) {
        this.clock = clock;
        arrivedNanos = clock.nanos();
        gapAt = channels;
        ring = new Ring(channels + 1, capacity);
        incoming = new double[channels + 1];
        outgoing = new double[channels + 1];
    }

    /** Has each flush wake the consumer, which otherwise comes in its own time. */
    public void onFlush(Runnable wake) {
        consumer = wake;
    }

    private static int capacity(StreamFormat format, double seconds) {
        double wanted = seconds * format.rateHz() * (format.width() + 1);
        return (int) Math.min(MAX_VALUES, Math.max(MIN_VALUES, wanted)) / (format.width() + 1);
    }

    @Override
    public void frame(double[] values) {
        System.arraycopy(values, 0, incoming, 0, gapAt);
        for (int channel = 0; !anyMeasured && channel < gapAt; channel++) {
            anyMeasured = !Double.isNaN(values[channel]);
        }
        overflowing = !sendGap() || !ring.offer(incoming);
        if (overflowing) {
            unsentGap++;
            overflows.incrementAndGet();
        }
    }

    @Override
    public void gap(long frames) {
        unsentGap += frames;
    }

    private boolean sendGap() {
        // One long gap lets the consumer catch up. Many short ones would be bridged, and save it no
        // work.
        if (overflowing && !ring.isHalfEmpty()) {
            return false;
        }
        incoming[gapAt] = (double) unsentGap;
        if (unsentGap > 0 && ring.offer(incoming)) {
            unsentGap = 0;
        }
        incoming[gapAt] = 0;
        return unsentGap == 0;
    }

    @Override
    public void flush() {
        sendGap();
        if (anyMeasured && !overflowing) {
            arrivedNanos = clock.nanos();
        }
        anyMeasured = false;
        consumer.run();
    }

    /**
     * On the consumer's thread, passes on up to {@code most} rows, and returns whether there were
     * any.
     */
    public boolean drainTo(SampleSink sink, int most) {
        int rows = 0;
        for (; rows < most && ring.poll(outgoing); rows++) {
            if (outgoing[gapAt] > 0) {
                sink.gap((long) outgoing[gapAt]);
            } else {
                sink.frame(outgoing);
            }
        }
        sink.flush();
        emptied = rows < most;
        return rows > 0;
    }

    /** Returns when the newest values were flushed in. */
    public long arrivedNanos() {
        return arrivedNanos;
    }

    /** Returns whether the last drain took all that there was. */
    public boolean wasEmptied() {
        return emptied;
    }

    /** Returns the gap that never found room. Only for when the producer has ended. */
    public long unsentGap() {
        return unsentGap;
    }

    /** Returns how many frames found no room. */
    public long overflows() {
        return overflows.get();
    }
}
