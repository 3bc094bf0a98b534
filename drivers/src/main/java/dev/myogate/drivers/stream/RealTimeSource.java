package dev.myogate.drivers.stream;

import dev.myogate.drivers.support.Clock;
import java.util.function.BooleanSupplier;

/** Plays a {@link FrameReader} at its own rate. Times count from the start, so it never drifts. */
public final class RealTimeSource implements Source {
    /** Waking up with cold caches costs more than the work on a few milliseconds of signal. */
    private static final long TICK_NANOS = 25_000_000;

    private final FrameReader reader;
    private final Clock clock;
    private boolean started;
    private long start;
    private long sent;

    public RealTimeSource(FrameReader reader) {
        this(reader, Clock.SYSTEM);
    }

    public RealTimeSource(FrameReader reader, Clock clock) {
        this.reader = reader;
        this.clock = clock;
    }

    @Override
    public StreamFormat expectedFormat() {
        return reader.format();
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
        if (!started) {
            started = true;
            start = clock.nanos();
        }
        while (!stopped.getAsBoolean()) {
            long due = (long) ((clock.nanos() - start) / 1e9 * rateHz);
            for (long end = Math.min(due, sent + mostPerTick); sent < end; ) {
                if (!reader.read(frame)) {
                    return;
                }
                sent++;
                sink.frame(frame);
            }
            sink.takenAt(start + (long) ((double) (sent - 1) / rateHz * 1e9));
            sink.flush();
            clock.park(TICK_NANOS);
        }
    }

    @Override
    public void close() {
        reader.close();
    }
}
