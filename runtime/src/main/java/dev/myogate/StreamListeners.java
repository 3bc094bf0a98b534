package dev.myogate;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The listeners of a stream. Their calls are held until the pipeline has returned, so that one that
 * throws cannot upset it. The loops count, because an iterator would be an allocation.
 */
final class StreamListeners implements Observer {
    private final StreamFormat format;
    private final Consumer<Event> events;
    private final List<RowListener> signal;
    private final List<Map.Entry<String, RowListener>> stages;
    private final List<RowListener> features;
    private final List<RowListener> scores;
    private final Deque<Runnable> undelivered = new ArrayDeque<>();

    StreamListeners(
            StreamFormat format,
            Consumer<Event> events,
            List<RowListener> signal,
            List<Map.Entry<String, RowListener>> stages,
            List<RowListener> features,
            List<RowListener> scores) {
        this.format = format;
        this.events = events;
        this.signal = List.copyOf(signal);
        this.stages = List.copyOf(stages);
        this.features = List.copyOf(features);
        this.scores = List.copyOf(scores);
    }

    /** Builds a pipeline that reports to them, and refuses one that lacks what they wait for. */
    Pipeline hear(Config config, Plan plan) {
        if (!features.isEmpty() && plan.features() == null) {
            throw new InputException(
                    "onFeatures",
                    "the config takes no features",
                    "add a [features] or [detector] table");
        }
        if (!scores.isEmpty() && plan.detection() == null) {
            throw new InputException(
                    "onScores", "the config has no model", "add a [detector] table");
        }
        Pipeline pipeline = new Pipeline(plan, format, this);
        for (Map.Entry<String, RowListener> stage : stages) {
            pipeline.watch(
                    config.stage(stage.getKey(), format.rateHz()),
                    new Observer() {
                        @Override
                        public void signal(long first, double[][] block, int frames) {
                            holdFrames(stage.getValue(), first, block, frames);
                        }
                    });
        }
        return pipeline;
    }

    /** Takes back the faults that a pipeline has told of, since its successor begins with none. */
    void withdrawFaults(Pipeline old) {
        long now = Math.max(0, old.position() - 1);
        for (int channel = 0; channel < format.width(); channel++) {
            if (old.quality(channel) != Quality.GOOD) {
                event(
                        new EventSlot()
                                .set(EventKind.QUALITY, channel, now, now, 0)
                                .labelled(Quality.GOOD.key()));
            }
        }
    }

    void deliver() {
        while (!undelivered.isEmpty()) {
            undelivered.remove().run();
        }
    }

    @Override
    public void event(EventSlot slot) {
        Event event = Event.of(slot, format);
        undelivered.add(() -> events.accept(event));
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        for (int i = 0; i < signal.size(); i++) {
            holdFrames(signal.get(i), first, block, frames);
        }
    }

    @Override
    public void features(long last, int channel, double[] row) {
        holdCopies(features, last, channel, row);
    }

    @Override
    public void window(long last, double[] row) {
        holdCopies(features, last, EventSlot.ALL, row);
    }

    @Override
    public void scores(long last, int channel, double[] row) {
        holdCopies(scores, last, channel, row);
    }

    private void holdFrames(RowListener listener, long first, double[][] block, int frames) {
        for (int i = 0; i < frames; i++) {
            double[] frame = new double[format.width()];
            for (int channel = 0; channel < frame.length; channel++) {
                frame[channel] = block[channel][i];
            }
            hold(listener, first + i, EventSlot.ALL, frame);
        }
    }

    private void holdCopies(List<RowListener> listeners, long at, int channel, double[] row) {
        for (int i = 0; i < listeners.size(); i++) {
            hold(listeners.get(i), at, channel, row.clone());
        }
    }

    private void hold(RowListener listener, long at, int channel, double[] values) {
        String name =
                channel == EventSlot.ALL
                        ? Event.ALL_CHANNELS
                        : format.channels().get(channel).name();
        undelivered.add(() -> listener.accept(at / format.rateHz(), name, values));
    }
}
