package dev.myogate.runtime.acquire;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;

/** Passes on some of a stream's channels. */
final class ChannelPicker implements SampleSink {
    private final SampleSink sink;
    private final int[] picked;
    private final double[] frame;

    ChannelPicker(StreamFormat all, StreamFormat wanted, SampleSink sink) {
        this.sink = sink;
        picked = wanted.channels().stream().mapToInt(all.channels()::indexOf).toArray();
        frame = new double[picked.length];
    }

    @Override
    public void frame(double[] values) {
        for (int i = 0; i < picked.length; i++) {
            frame[i] = values[picked[i]];
        }
        sink.frame(frame);
    }

    @Override
    public void gap(long frames) {
        sink.gap(frames);
    }

    @Override
    public void flush() {
        sink.flush();
    }
}
