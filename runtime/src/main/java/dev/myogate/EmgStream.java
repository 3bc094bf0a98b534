package dev.myogate;

import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The gateway's pipeline inside your own program. It starts no thread and opens no device: the
 * listener is called from {@link #push}, {@link #gap} and {@link #close}. Use it from one thread at
 * a time.
 */
public final class EmgStream implements AutoCloseable {
    private final StreamFormat format;
    private final Consumer<Event> listener;
    private final Pipeline pipeline;

    /** Held until the pipeline has returned, so that a listener that throws cannot upset it. */
    private final Deque<Event> undelivered = new ArrayDeque<>();

    private boolean closed;

    private EmgStream(Plan plan, StreamFormat format, Consumer<Event> listener) {
        this.format = format;
        this.listener = listener;
        pipeline =
                new Pipeline(
                        plan,
                        format,
                        new Observer() {
                            @Override
                            public void event(EventSlot event) {
                                undelivered.add(
                                        new Event(
                                                Event.Kind.valueOf(event.kind().name()),
                                                event.channelIn(format),
                                                event.at() / format.rateHz(),
                                                event.decided() / format.rateHz(),
                                                event.value(),
                                                event.label()));
                            }
                        });
    }

    /**
     * Begins a stream with the default chain and the shipped detector.
     *
     * @throws IllegalArgumentException if the rate is out of range, or the names are not distinct
     */
    public static Builder builder(double rateHz, String... channels) {
        if (!(rateHz >= StreamFormat.MIN_RATE_HZ && rateHz <= StreamFormat.MAX_RATE_HZ)) {
            throw new IllegalArgumentException(
                    "a rate of "
                            + rateHz
                            + " Hz is out of range: give one from "
                            + plain(StreamFormat.MIN_RATE_HZ)
                            + " to "
                            + plain(StreamFormat.MAX_RATE_HZ));
        }
        if (channels.length == 0 || !Channel.areUsableNames(List.of(channels))) {
            throw new IllegalArgumentException("each channel needs a name: " + Channel.NAMING_RULE);
        }
        return new Builder(rateHz, List.of(channels));
    }

    /** Takes one sample of every channel. NaN marks a value that is missing. */
    public void push(double... frame) {
        requireOpen();
        if (frame.length != format.width()) {
            throw new IllegalArgumentException(
                    "the frame has "
                            + frame.length
                            + " values: give one for each of "
                            + format.names());
        }
        pipeline.frame(frame);
        pipeline.flush();
        deliver();
    }

    /** Notes frames that were lost, so that later times stay true. */
    public void gap(int frames) {
        requireOpen();
        if (frames < 0) {
            throw new IllegalArgumentException("a gap cannot be " + frames + " frames long");
        }
        pipeline.gap(frames);
        deliver();
    }

    /** Returns how many values were clamped because they went far beyond full scale. */
    public long saturations() {
        return pipeline.saturations();
    }

    /** Ends the stream, and with it any open activation. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            pipeline.finish();
        }
        deliver();
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the stream is closed: open a new one");
        }
    }

    private void deliver() {
        while (!undelivered.isEmpty()) {
            listener.accept(undelivered.remove());
        }
    }

    /** The choices for a stream. */
    public static final class Builder {
        private final double rateHz;
        private final List<String> names;
        private double fullScale = Double.NaN;
        private @Nullable Path config;

        private Builder(double rateHz, List<String> names) {
            this.rateHz = rateHz;
            this.names = names;
        }

        /** Gives the largest magnitude to expect. Without it the stages run in floating point. */
        public Builder fullScale(double magnitude) {
            if (!(magnitude >= 1 / StreamFormat.MAX_MAGNITUDE
                    && magnitude <= StreamFormat.MAX_MAGNITUDE)) {
                throw new IllegalArgumentException(
                        "a full scale of "
                                + magnitude
                                + " is out of range: give the largest magnitude of a sample");
            }
            fullScale = magnitude;
            return this;
        }

        /** Takes stages, features and detector from a config. Its source is never opened. */
        public Builder config(Path file) {
            config = requireNonNull(file);
            return this;
        }

        /**
         * Opens the stream.
         *
         * @throws MyogateException if the config or its model is wrong, or does not suit the rate
         */
        public EmgStream open(Consumer<Event> listener) {
            try {
                Plan plan =
                        (config == null ? Config.defaults("EmgStream") : Config.load(config))
                                .plan(rateHz);
                boolean scaled = !Double.isNaN(fullScale);
                List<Channel> channels =
                        names.stream()
                                .map(
                                        name ->
                                                new Channel(
                                                        name,
                                                        "",
                                                        scaled ? fullScale : 1,
                                                        Scale.COUNTS))
                                .toList();
                return new EmgStream(
                        scaled ? plan : plan.with(Arithmetic.FLOAT),
                        new StreamFormat(rateHz, channels),
                        requireNonNull(listener));
            } catch (InputException e) {
                throw new MyogateException(
                        e.place() + ": " + e.getMessage() + "\n  fix: " + e.remedy());
            }
        }
    }
}
