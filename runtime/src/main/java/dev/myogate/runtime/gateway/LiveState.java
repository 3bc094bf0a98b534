package dev.myogate.runtime.gateway;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.kernels.quality.MuscleGauges;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.output.Output;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The outputs at work on one stream. The public methods are for any thread. */
public final class LiveState implements Observer {
    /** Shorter silences are a link's buffering. */
    private static final long SILENT_NANOS = 1_000_000_000;

    private final StreamFormat format;
    private final Supplier<Plan> plan;
    private final Outputs.StdoutReader reader;
    private final Output[] outlets;
    private final Meters meters;
    private final Scope scope;
    private final LatestFeatures features;
    private final LogThrottle warnings = new LogThrottle("quality");
    private final @Nullable Storage storage;
    private final @Nullable TerminalView view;
    private final @Nullable JsonLines json;
    private volatile @Nullable SampleCopy tap;
    private volatile long decidedUpTo = System.nanoTime();
    private volatile long latencyNanos;
    private volatile boolean stopping;

    LiveState(
            Outputs outputs,
            List<Output> outlets,
            Acquisition.Stream stream,
            Supplier<Plan> plan,
            Runnable unheard) {
        this.outlets = outlets.toArray(Output[]::new);
        this.plan = plan;
        format = stream.format();
        reader = outputs.reader;
        meters = new Meters(format.width());
        scope = new Scope(format, meters);
        features = new LatestFeatures(format);
        StoragePlan storagePlan = outputs.storagePlan;
        storage =
                storagePlan == null
                        ? null
                        : new Storage(
                                storagePlan,
                                format,
                                stream.feed(),
                                () -> outlets.forEach(Output::awaitStored));
        boolean unicode = "UTF-8".equals(System.getProperty("native.encoding"));
        view =
                reader == Outputs.StdoutReader.TERMINAL
                        ? new TerminalView(
                                new LevelBars(format, plan, meters, unicode), outputs.stdout)
                        : null;
        json =
                view == null
                        ? new JsonLines(
                                outputs.stdout,
                                format,
                                (storage == null && outlets.isEmpty()) ? unheard : () -> {})
                        : null;
    }

    @Override
    public void event(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        // The outlets come first: they are the most urgent, and the storage waits for their spools.
        for (Output outlet : outlets) {
            outlet.event(kind, channel, at, decided, value, name);
        }
        meters.event(kind, channel, at, decided, value, name);
        if (json != null) {
            json.event(kind, channel, at, decided, value, name);
        }
        if (storage != null) {
            storage.event(kind, channel, at, decided, value, name);
        }
    }

    @Override
    public void frame(long index, double[] values) {
        scope.frame(index, values);
        SampleCopy listener = tap;
        if (listener != null) {
            listener.frame(index, values);
        }
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        scope.signal(first, block, frames);
        if (view != null) {
            meters.signal(first, block, frames);
        }
    }

    @Override
    public void features(long last, int channel, double[] row) {
        features.put(last, channel, format.width(), row);
    }

    @Override
    public void window(long last, double[] row) {
        features.put(last, 0, 1, row);
    }

    @Override
    public void quality(long at, int channel, Quality state, MuscleGauges gauges) {
        // A source reports its own losses.
        if (state != meters.reading(channel).quality()
                && state != Quality.GOOD
                && state != Quality.LOST
                && state != Quality.LOSS) {
            warnings.warn(
                    quote(format.channels().get(channel).name()) + ": " + state.cause(),
                    "",
                    state.remedy());
        }
        meters.reading(channel).set(state, gauges);
    }

    /**
     * Notes a turn of the pipeline, which has now decided on all that had come by {@code
     * arrivedNanos}.
     */
    void progress(Changeover pipeline, double measuredHz, long arrivedNanos) {
        if (storage != null) {
            storage.reportOverflow();
        }
        meters.measured(measuredHz);
        meters.progress(pipeline.position(), pipeline.lostFrames());
        if (arrivedNanos != decidedUpTo) {
            latencyNanos = System.nanoTime() - arrivedNanos;
            decidedUpTo = arrivedNanos;
        }
        // Someone who follows cues must move nothing.
        boolean held = stopping || tap != null;
        for (Output outlet : outlets) {
            outlet.decidedUpTo(held ? System.nanoTime() - 10 * SILENT_NANOS : arrivedNanos);
        }
    }

    /** Sends the actuators to their safe state from the next turn on, as the run is ending. */
    void stopActing() {
        stopping = true;
    }

    public StreamFormat format() {
        return format;
    }

    public Scope scope() {
        return scope;
    }

    /** Returns the recording, or null if there is none. */
    public @Nullable SampleStore recording() {
        return storage == null ? null : storage.samples();
    }

    /**
     * Feeds the samples to a sink on the calling thread until it is done. Actuators stay safe
     * meanwhile.
     */
    public void listen(SampleSink sink, BooleanSupplier done) {
        SampleCopy listener = new SampleCopy(format);
        tap = listener;
        try {
            listener.feed(sink, () -> stopping || done.getAsBoolean());
        } finally {
            tap = null;
        }
    }

    Map<String, Object> features() {
        return features.toJson(plan.get());
    }

    Map<String, Object> status() {
        Plan now = plan.get();
        Step last = now.features() == null ? now.output() : now.features().input();
        SampleStore samples = recording();
        return Json.object(
                "link", System.nanoTime() - decidedUpTo < SILENT_NANOS ? "streaming" : "lost",
                "time_s", meters.position() / format.rateHz(),
                "rate_hz", format.rateHz(),
                "measured_hz", Numbers.toDigits(meters.measuredHz(), 6),
                "samples", meters.position(),
                "lost", meters.lost(),
                "latency_ms", Numbers.toDigits(latencyNanos / 1e6, 3),
                "delay_ms",
                        Numbers.toDigits(
                                1000
                                        * (Step.delayTo(last) + Step.lookAheadTo(last))
                                        / format.rateHz(),
                                3),
                "recording", samples == null ? "off" : samples.state(),
                "disk_free_bytes", storage == null ? Double.NaN : storage.freeBytes(),
                "gesture", meters.gesture(),
                "channels",
                        IntStream.range(0, format.width()).mapToObj(this::channelStatus).toList());
    }

    private Map<String, Object> channelStatus(int channel) {
        Channel own = format.channels().get(channel);
        Map<String, Object> status =
                Json.object(
                        "name",
                        own.name(),
                        "unit",
                        own.unit(),
                        "active",
                        meters.isActive(channel),
                        "activations",
                        meters.activations(channel));
        status.putAll(meters.reading(channel).toJson());
        return status;
    }

    /** Stops the outputs, and returns whether everything that was to be stored was. */
    boolean close() {
        stopping = true;
        boolean stored = storage == null || storage.close();
        if (view != null) {
            view.close();
        }
        return (json == null || json.close() || reader == Outputs.StdoutReader.PIPE) && stored;
    }
}
