package dev.myogate.drivers.stream;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Plays a {@link FrameReader} at its own rate. Times count from the start, so it never drifts. */
public final class RealTimeSource implements Source {
    /** Waking up with cold caches costs more than the work on a few milliseconds of signal. */
    private static final long TICK_NANOS = 25_000_000;

    private final FrameReader reader;

    public RealTimeSource(FrameReader reader) {
        this.reader = reader;
    }

    @Override
    public double rateHz() {
        return reader.format().rateHz();
    }

    @Override
    public StreamFormat open(BooleanSupplier stopped) {
        return reader.format();
    }

    @Override
    public void stream(SampleSink sink, BooleanSupplier stopped) {
        double rateHz = rateHz();
        double[] frame = new double[reader.format().width()];
        // After a suspend, catch up at ten times the rate rather than flood the sink.
        long mostPerTick = (long) Math.ceil(10 * rateHz * TICK_NANOS / 1e9);
        long start = System.nanoTime();
        for (long sent = 0; !stopped.getAsBoolean(); ) {
            long due = (long) ((System.nanoTime() - start) / 1e9 * rateHz);
            for (long end = Math.min(due, sent + mostPerTick); sent < end; sent++) {
                if (!reader.read(frame)) {
                    return;
                }
                sink.frame(frame);
            }
            sink.flush();
            LockSupport.parkNanos(TICK_NANOS);
        }
    }

    @Override
    public void close() {
        reader.close();
    }
}
