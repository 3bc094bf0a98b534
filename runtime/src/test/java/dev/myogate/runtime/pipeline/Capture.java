package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Recordings;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps what a pipeline reports. */
final class Capture implements Observer {
    record Seen(EventKind kind, int channel, long at, long decided, double value, String name) {
        Seen(EventKind kind, int channel, long at, long decided, double value) {
            this(kind, channel, at, decided, value, "");
        }
    }

    final List<Seen> events = new ArrayList<>();
    final List<List<Double>> signal = new ArrayList<>();
    final List<Seen> qualities = new ArrayList<>();
    final Pipeline pipeline;
    private final int width;

    Capture(String config, StreamFormat format) {
        width = format.width();
        pipeline = new Pipeline(Config.parse(config, "test").plan(format.rateHz()), format, this);
    }

    /** Runs frames at 1000 Hz to their end. */
    static Capture of(String config, double[][] frames) {
        return new Capture(config, Recordings.format(1000, frames[0].length)).finish(frames);
    }

    Capture finish(double[][] frames) {
        Arrays.stream(frames).forEach(pipeline::frame);
        pipeline.finish();
        return this;
    }

    List<Seen> on(int channel) {
        return events.stream().filter(event -> event.channel() == channel).toList();
    }

    double[] column(int channel) {
        return signal.stream().mapToDouble(row -> row.get(channel)).toArray();
    }

    @Override
    public void event(EventSlot event) {
        (event.kind() == EventKind.QUALITY ? qualities : events)
                .add(
                        new Seen(
                                event.kind(),
                                event.channel(),
                                event.at(),
                                event.decided(),
                                event.value(),
                                event.label()));
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        assertThat(first).isEqualTo(signal.size());
        IntStream.range(0, frames)
                .forEach(i -> signal.add(Arrays.stream(block).map(channel -> channel[i]).toList()));
    }

    @Override
    public void lost(long first, long frames) {
        assertThat(first).isEqualTo(signal.size());
        signal.addAll(Collections.nCopies((int) frames, Collections.nCopies(width, Double.NaN)));
    }
}
