package dev.myogate.runtime.acquire;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * Rounds each value to the count that a recording holds, before both the pipeline and the recorder
 * see it. That is what makes a replay exact.
 */
public final class Quantiser implements SampleSink {
    private volatile SampleSink[] sinks;
    private final Scale[] scales;
    private final double[] frame;
    private final AtomicLong clamped = new AtomicLong();
    private final AtomicLong fractions = new AtomicLong();

    public Quantiser(StreamFormat format, List<SampleSink> sinks) {
        this.sinks = sinks.toArray(SampleSink[]::new);
        scales = format.channels().stream().map(Channel::scale).toArray(Scale[]::new);
        frame = new double[scales.length];
    }

    /** Adds a sink that gets each later frame before the others do. Another thread may call it. */
    public synchronized void addFirst(SampleSink sink) {
        sinks = Stream.concat(Stream.of(sink), Stream.of(sinks)).toArray(SampleSink[]::new);
    }

    @Override
    public void frame(double[] values) {
        for (int channel = 0; channel < scales.length; channel++) {
            Scale scale = scales[channel];
            boolean measured = StreamFormat.isMeasured(values[channel]);
            double exact = scale.counts(values[channel]);
            int count = Scale.nearest(exact);
            double error = measured ? Math.abs(exact - count) : 0;
            if (error > 1) {
                clamped.incrementAndGet();
            } else if (error > 1e-3 && error <= 0.5 && scale.step() == 1) {
                fractions.incrementAndGet();
            }
            frame[channel] = measured ? scale.value(count) : Double.NaN;
        }
        for (SampleSink sink : sinks) {
            sink.frame(frame);
        }
    }

    @Override
    public void gap(long frames) {
        for (SampleSink sink : sinks) {
            sink.gap(frames);
        }
    }

    @Override
    public void flush() {
        for (SampleSink sink : sinks) {
            sink.flush();
        }
    }

    /** Returns how many values were beyond the 24 bits of a count. */
    public long clamped() {
        return clamped.get();
    }

    /** Returns how many values that should have been whole counts were not. */
    public long fractions() {
        return fractions.get();
    }
}
