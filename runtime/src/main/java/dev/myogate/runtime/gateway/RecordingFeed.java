package dev.myogate.runtime.gateway;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Takes samples on the source's thread and holds them for the {@link Storage} thread. The pipeline
 * is not on that way, so no stage can cost the recording a sample.
 */
final class RecordingFeed implements SampleSink {
    private static final double BUFFER_SECONDS = 15;

    private final StreamFormat format;
    private final SampleRing ring;
    private final AtomicLong position = new AtomicLong();
    private final AtomicLong offered = new AtomicLong();

    RecordingFeed(StreamFormat format) {
        this.format = format;
        ring = new SampleRing(format, BUFFER_SECONDS, null);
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

    SampleRing ring() {
        return ring;
    }

    /** Returns how many samples the stream has spanned, lost ones included. */
    long position() {
        return position.get();
    }

    /** Returns how many frames came with a value. */
    long offered() {
        return offered.get();
    }
}
