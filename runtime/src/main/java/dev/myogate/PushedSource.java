package dev.myogate;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.catalog.SourcePlan;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A source that lends its sink to the program's threads, one at a time, for as long as it runs. */
final class PushedSource implements Source {
    private static final long LOOK_NANOS = 100 * Clock.MILLI;

    private final StreamFormat format;
    private @Nullable SampleSink sink;

    PushedSource(StreamFormat format) {
        this.format = format;
    }

    SourcePlan plan() {
        return new SourcePlan(
                "the program's own source",
                ReadOptions.of(format.rateHz()),
                format.channels().get(0).fullScale(),
                Map.of("channels", format.width()),
                () -> this);
    }

    @Override
    public double rateHz() {
        return format.rateHz();
    }

    @Override
    public StreamFormat open(BooleanSupplier stopped) {
        return format;
    }

    @Override
    public void stream(SampleSink into, BooleanSupplier stopped) {
        synchronized (this) {
            sink = into;
        }
        while (!stopped.getAsBoolean()) {
            Clock.SYSTEM.park(LOOK_NANOS);
        }
    }

    synchronized boolean isStreaming() {
        return sink != null;
    }

    synchronized void push(double[] frame) {
        Arguments.requireFrame(frame, format);
        SampleSink open = requireSink();
        open.frame(frame);
        open.flush();
    }

    synchronized void gap(int frames) {
        Arguments.requireGap(frames);
        SampleSink open = requireSink();
        open.gap(frames);
        open.flush();
    }

    private SampleSink requireSink() {
        if (sink == null) {
            throw new IllegalStateException("the gateway has ended: start a new one");
        }
        return sink;
    }

    @Override
    public synchronized void close() {
        sink = null;
    }
}
