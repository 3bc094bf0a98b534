package dev.myogate.runtime.acquire;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.pipeline.Observer;
import java.util.function.BooleanSupplier;

/** A copy of the pipeline's input for another thread. */
public final class SampleCopy implements Observer {
    private static final double SECONDS = 10;
    private static final long POLL_NANOS = 50 * Clock.MILLI;
    private static final int ROWS_PER_TURN = 1 << 16;

    private final SampleRing ring;
    private final Clock clock;
    private long next = -1;

    public SampleCopy(StreamFormat format, Clock clock) {
        this.clock = clock;
        ring = new SampleRing(format, SECONDS, clock);
    }

    @Override
    public void frame(long index, double[] values) {
        ring.gap(next < 0 ? 0 : index - next);
        ring.frame(values);
        next = index + 1;
    }

    /** Feeds a sink on the calling thread until it is done. */
    public void feed(SampleSink sink, BooleanSupplier done) {
        while (!done.getAsBoolean()) {
            ring.drainTo(sink, ROWS_PER_TURN);
            clock.park(POLL_NANOS);
        }
    }
}
