package dev.myogate;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The gateway's pipeline inside your own program. It starts no thread and opens no device: the
 * listeners are called from {@link #push}, {@link #gap}, {@link #swapModel} and {@link #close}. Use
 * it from one thread at a time.
 */
public final class EmgStream implements AutoCloseable {
    private final StreamFormat format;
    private final Config config;
    private final boolean scaled;
    private final StreamListeners listeners;
    private Pipeline pipeline;
    private long earlierSaturations;
    private boolean closed;

    private EmgStream(
            Config config, boolean scaled, StreamFormat format, StreamListeners listeners) {
        this.config = config;
        this.scaled = scaled;
        this.format = format;
        this.listeners = listeners;
        pipeline = build(config);
    }

    private Pipeline build(Config from) {
        Plan plan = from.plan(format.rateHz());
        return listeners.hear(from, scaled ? plan : plan.with(Arithmetic.FLOAT));
    }

    /**
     * Begins a stream with the default chain and the shipped detector.
     *
     * @throws IllegalArgumentException if the rate is out of range, or the names are not distinct
     */
    public static Builder builder(double rateHz, String... channels) {
        Arguments.requireStream(rateHz, channels);
        return new Builder(rateHz, List.of(channels));
    }

    /** Takes one sample of every channel. NaN marks a value that is missing. */
    public void push(double... frame) {
        requireOpen();
        Arguments.requireFrame(frame, format);
        pipeline.frame(frame);
        pipeline.flush();
        listeners.deliver();
    }

    /** Notes frames that were lost, so that later times stay true. */
    public void gap(int frames) {
        requireOpen();
        Arguments.requireGap(frames);
        pipeline.gap(frames);
        listeners.deliver();
    }

    /**
     * Decides with another model from the next sample on. Open activations end now, and times,
     * toggles and modes go on. The stages and the detector start afresh, so swap at rest.
     *
     * @throws MyogateException if the model is wrong or does not suit the stream, which then goes
     *     on as it was
     */
    public void swapModel(Path model) {
        requireOpen();
        Pipeline next;
        try {
            next = build(config.swappedTo(model));
        } catch (InputException e) {
            throw new MyogateException(e);
        }
        pipeline.finish();
        next.continueFrom(pipeline);
        next.startAt(pipeline.position());
        listeners.withdrawFaults(pipeline);
        earlierSaturations = saturations();
        pipeline = next;
        listeners.deliver();
    }

    /** Returns how many values were clamped because they went far beyond full scale. */
    public long saturations() {
        return earlierSaturations + pipeline.saturations();
    }

    /** Ends the stream, and with it any open activation. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            pipeline.finish();
        }
        listeners.deliver();
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the stream is closed: open a new one");
        }
    }

    /** The choices for a stream. */
    public static final class Builder {
        private final double rateHz;
        private final List<String> names;
        private double fullScale = Double.NaN;
        private @Nullable Path config;
        private final List<RowListener> signal = new ArrayList<>();
        private final List<Map.Entry<String, RowListener>> stages = new ArrayList<>();
        private final List<RowListener> features = new ArrayList<>();
        private final List<RowListener> scores = new ArrayList<>();

        private Builder(double rateHz, List<String> names) {
            this.rateHz = rateHz;
            this.names = names;
        }

        /** Gives the largest magnitude to expect. Without it the stages run in floating point. */
        public Builder fullScale(double magnitude) {
            Arguments.requireFullScale(magnitude);
            fullScale = magnitude;
            return this;
        }

        /**
         * Takes stages, features, detector and controls from a config. Its source and its outputs
         * are never opened, and a warning is logged if it has outputs: {@link EmgGateway} runs
         * those.
         */
        public Builder config(Path file) {
            config = requireNonNull(file);
            return this;
        }

        /**
         * Adds a listener for the last stage's output. Each row is one sample of every channel,
         * with NaN for a channel that is lost. A long gap has no rows.
         */
        public Builder onSignal(RowListener listener) {
            signal.add(requireNonNull(listener));
            return this;
        }

        /**
         * Adds a listener like {@link #onSignal}'s for the stage that has this {@code name} in the
         * config. The default chain calls its filtered signal "clean".
         */
        public Builder onStage(String name, RowListener listener) {
            stages.add(Map.entry(name, listener));
            return this;
        }

        /**
         * Adds a listener for each window's features: a row for each live channel, or one for all
         * channels if the model takes them together.
         */
        public Builder onFeatures(RowListener listener) {
            features.add(requireNonNull(listener));
            return this;
        }

        /**
         * Adds a listener for the numbers that the model gives for each live row of features, in
         * the model's order and before any threshold or vote.
         */
        public Builder onScores(RowListener listener) {
            scores.add(requireNonNull(listener));
            return this;
        }

        /**
         * Opens the stream.
         *
         * @throws MyogateException if the config or its model is wrong, does not suit the rate, or
         *     lacks what a listener is for
         */
        public EmgStream open(Consumer<Event> listener) {
            try {
                Config settings =
                        config == null ? Config.defaults("EmgStream") : Config.load(config);
                if (!settings.surroundings().outputs().isEmpty()) {
                    Logger.warn(
                            "{}: an EmgStream opens no [[output]], so nothing is sent or moved\n"
                                    + "  fix: run the config with EmgGateway, or remove its [[output]] tables",
                            config);
                }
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
                StreamFormat format = new StreamFormat(rateHz, channels);
                return new EmgStream(
                        settings,
                        scaled,
                        format,
                        new StreamListeners(
                                format,
                                requireNonNull(listener),
                                signal,
                                stages,
                                features,
                                scores));
            } catch (InputException e) {
                throw new MyogateException(e);
            }
        }
    }
}
