package dev.myogate.runtime.acquire;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Takes samples on the source's thread and holds them for the storage's thread. The pipeline is not
 * on that way, so no stage can cost the recording a sample.
 */
public final class RecordingFeed implements SampleSink {
    private static final double BUFFER_SECONDS = 15;

    private final StreamFormat format;
    private final SampleRing ring;
    private final AtomicLong position = new AtomicLong();
    private final AtomicLong offered = new AtomicLong();

    RecordingFeed(StreamFormat format, Clock clock) {
        this.format = format;
        ring = new SampleRing(format, BUFFER_SECONDS, clock);
    }

    @Override
    public void frame(double[] values) {
        ring.frame(values);
        position.setRelease(position.getPlain() + 1);
        offered.setRelease(offered.getPlain() + (format.anyMeasured(values) ? 1 : 0));
    }

    @Override
    public void gap(long frames) {
        ring.gap(frames);
        position.setRelease(position.getPlain() + frames);
    }

    @Override
    public void flush() {
        ring.flush();
    }

    public StreamFormat format() {
        return format;
    }

    public SampleRing ring() {
        return ring;
    }

    /** Returns how many samples the stream has spanned, lost ones included. */
    public long position() {
        return position.get();
    }

    /** Returns how many frames came with a value. */
    public long offered() {
        return offered.get();
    }
}
