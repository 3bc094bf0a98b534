package dev.myogate.runtime.gateway;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A copy of the pipeline's input for another thread. */
final class SampleCopy {
    private static final double SECONDS = 10;
    private static final long POLL_NANOS = 50_000_000;
    private static final int ROWS_PER_TURN = 1 << 16;

    private final SampleRing ring;
    private long next = -1;

    SampleCopy(StreamFormat format) {
        ring = new SampleRing(format, SECONDS, null);
    }

    void frame(long index, double[] values) {
        ring.gap(next < 0 ? 0 : index - next);
        ring.frame(values);
        next = index + 1;
    }

    void feed(SampleSink sink, BooleanSupplier done) {
        while (!done.getAsBoolean()) {
            ring.drainTo(sink, ROWS_PER_TURN);
            LockSupport.parkNanos(POLL_NANOS);
        }
    }
}
