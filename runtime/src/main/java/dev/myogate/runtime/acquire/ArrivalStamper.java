package dev.myogate.runtime.acquire;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.time.ArrivalFit;

/** Passes samples on, and tells an {@link ArrivalFit} when each flush's newest one came. */
final class ArrivalStamper implements SampleSink {
    private final SampleSink sink;
    private final ArrivalFit fit;
    private final Clock clock;
    private long position;
    private long afterNewest;
    private boolean unstamped;

    ArrivalStamper(SampleSink sink, ArrivalFit fit, Clock clock) {
        this.sink = sink;
        this.fit = fit;
        this.clock = clock;
    }

    @Override
    public void frame(double[] values) {
        afterNewest = ++position;
        unstamped = true;
        sink.frame(values);
    }

    @Override
    public void gap(long frames) {
        if (frames > 0) {

            position += frames;
            fit.lost(afterNewest, position);
        }
        sink.gap(frames);
    }

    @Override
    public void takenAt(long nanos) {
        if (unstamped) {
            unstamped = false;
            fit.arrived(afterNewest - 1, nanos / 1e9);
        }
    }

    @Override
    public void flush() {
        takenAt(clock.nanos());
        sink.flush();
    }
}
