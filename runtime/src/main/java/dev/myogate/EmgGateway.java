package dev.myogate;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.DashboardPlan;
import dev.myogate.runtime.gateway.CommandRefused;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.gateway.GatewayHost;
import dev.myogate.runtime.gateway.RunOptions;
import dev.myogate.runtime.gateway.StdoutReader;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.web.Dashboard;
import dev.myogate.runtime.worker.Workers;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A whole gateway inside your own program: the source, recording, outputs, safety gate and page of
 * a config, as {@code myogate run} has them. It runs on threads of its own, and keeps the JVM alive
 * until it ends. Any thread may call it.
 */
public final class EmgGateway implements AutoCloseable {
    private final Config config;
    private final @Nullable PushedSource pushed;
    private final Gateway gateway;
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    /** Why it failed, until the program has been told. */
    private final AtomicReference<@Nullable Throwable> untold = new AtomicReference<>();

    private volatile boolean started;

    private EmgGateway(Config config, @Nullable PushedSource pushed, Gateway gateway) {
        this.config = config;
        this.pushed = pushed;
        this.gateway = gateway;
    }

    /** Begins a gateway that a config file describes. Nothing is read until it is started. */
    public static Setup from(Path config) {
        return new Setup(requireNonNull(config));
    }

    private void launch(@Nullable Dashboard page) {
        Thread thread = new Thread(() -> run(page), "myogate");
        thread.setDaemon(false);
        thread.start();
        while (!ended.isDone() && !isReady()) {
            Clock.SYSTEM.park(Clock.MILLI);
        }
        if (ended.isDone()) {
            tellFailure();
        }
    }

    /** A sensor may be away for long, but the program's own source opens at once. */
    private boolean isReady() {
        return pushed == null ? started : (pushed.isStreaming() && gateway.stream() != null);
    }

    private void run(@Nullable Dashboard page) {
        Runnable whenUp =
                () -> {
                    if (page != null) {
                        page.start();
                    }
                    started = true;
                };
        try (page) {
            if (!gateway.run(whenUp)) {
                untold.set(
                        new InputException(
                                "gateway",
                                "its source failed, or not everything was stored",
                                "see the log for the cause"));
            }
        } catch (RuntimeException | Error e) {
            untold.set(e);
        } finally {
            ended.complete(true);
        }
    }

    /**
     * Takes one sample of every channel of your own source, as it arrives. NaN marks a value that
     * is missing. It waits for neither the pipeline nor the disk.
     *
     * @throws IllegalStateException if the gateway has ended, or reads its config's source
     */
    public void push(double... frame) {
        requirePushed().push(frame);
    }

    /**
     * Notes frames that your own source lost, so that later times stay true.
     *
     * @throws IllegalStateException if the gateway has ended, or reads its config's source
     */
    public void gap(int frames) {
        requirePushed().gap(frames);
    }

    private PushedSource requirePushed() {
        if (pushed == null) {
            throw new IllegalStateException(
                    "the gateway reads its config's source: give it your own with Setup.source");
        }
        return pushed;
    }

    /**
     * Lets the outputs move, or makes them safe. No control can undo a disarming from here.
     *
     * @throws IllegalStateException if the gateway has ended
     */
    public void arm(boolean on) {
        try {
            gateway.arm(on);
        } catch (CommandRefused e) {
            throw new IllegalStateException("the gateway has ended: start a new one", e);
        }
    }

    /**
     * Loads another model, which takes over once it has settled, at a moment of rest if one comes.
     * An {@link Event.Kind#RELOAD} event tells when.
     *
     * @throws MyogateException if the model is wrong or does not suit, or the source is not open;
     *     the gateway then goes on as it was
     */
    public void swapModel(Path model) {
        try {
            gateway.reload(model, latest -> config.swappedTo(model));
        } catch (InputException e) {
            throw new MyogateException(e);
        }
    }

    /**
     * Waits until the source ends or another thread closes the gateway. An interrupt does not end
     * the wait.
     *
     * @throws MyogateException if the gateway failed, or could not store everything. Only the first
     *     caller is told
     */
    public void await() {
        ended.join();
        tellFailure();
    }

    /**
     * Makes the outputs safe, finishes the recording, and returns once the gateway has ended.
     *
     * @throws MyogateException as {@link #await} does
     */
    @Override
    public void close() {
        gateway.stop();
        await();
    }

    private void tellFailure() {
        Throwable failure = untold.getAndSet(null);
        if (failure instanceof InputException mistake) {
            throw new MyogateException(mistake);
        }
        if (failure != null) {
            MyogateException told =
                    new MyogateException(
                            "gateway", "it failed: " + failure, "see the cause of this exception");
            told.initCause(failure);
            throw told;
        }
    }

    /** The choices for a gateway. */
    public static final class Setup {
        private static final Duration MIN_STALL = Duration.ofMillis(20);
        private static final Duration MAX_STALL = Duration.ofSeconds(2);

        private final Path file;
        private final List<OutputPlan> outputs = new ArrayList<>();
        private @Nullable StreamFormat format;

        private Setup(Path file) {
            this.file = file;
        }

        /**
         * Has the gateway take its samples from {@link EmgGateway#push}. The config must then have
         * no {@code [source]} table.
         *
         * @param fullScale the largest magnitude to expect, which sets the recording's resolution
         * @throws IllegalArgumentException if a number is out of range, or the names are not
         *     distinct
         */
        public Setup source(double rateHz, double fullScale, String... channels) {
            Arguments.requireStream(rateHz, channels);
            Arguments.requireFullScale(fullScale);
            Scale scale = Scale.decimal(fullScale);
            format =
                    new StreamFormat(
                            rateHz,
                            Stream.of(channels)
                                    .map(name -> new Channel(name, "", fullScale, scale))
                                    .toList());
            return this;
        }

        /**
         * Adds an output of your own behind the safety gate. It is called on a thread of its own,
         * on each change and every 10 ms, with the latest level of each control, from -1 to 1.
         * <b>NaN means stop</b>: nothing is known, or the gate is shut. The last call is all NaN.
         * If it throws, it is given NaN, and is tried again a second later.
         *
         * @param controls the names of the config's controls or modes that it follows
         * @param stall how old the newest decided sample may be, from 20 ms to 2 s; 80 ms suits a
         *     cable
         */
        public Setup output(List<String> controls, Duration stall, Consumer<double[]> output) {
            if (controls.isEmpty()) {
                throw new IllegalArgumentException("the output follows nothing: name a control");
            }
            if (stall.compareTo(MIN_STALL) < 0 || stall.compareTo(MAX_STALL) > 0) {
                throw new IllegalArgumentException(
                        "a stall of " + stall + " is out of range: give one from 20 ms to 2 s");
            }
            outputs.add(
                    OwnDrive.plan(
                            nextName("own output"),
                            List.copyOf(controls),
                            stall.toNanos(),
                            requireNonNull(output)));
            return this;
        }

        /**
         * Adds a listener, which is called on a thread of its own. What it throws is logged, and if
         * it falls far behind, it misses events. Events do not pass the safety gate, so move things
         * with {@link #output}.
         */
        public Setup onEvent(Consumer<Event> listener) {
            outputs.add(EventRelay.plan(nextName("listener"), requireNonNull(listener)));
            return this;
        }

        private String nextName(String kind) {
            return kind + " " + (outputs.size() + 1);
        }

        /**
         * Starts the gateway. It does not wait for a sensor that is not there yet.
         *
         * @throws MyogateException if the config or its model is wrong, or its folder cannot be
         *     used
         */
        public EmgGateway start() {
            try {
                Config config = Config.load(file);
                PushedSource pushed = format == null ? null : new PushedSource(format);
                if (pushed != null && config.source() != null) {
                    throw new InputException(
                            file.toString(),
                            "it has a [source] table, and the program gives a source too",
                            "remove one or the other");
                }
                SourcePlan source = pushed == null ? config.requireSource() : pushed.plan();
                Workers workers = new Workers(Clock.SYSTEM);
                Gateway gateway =
                        new Gateway(
                                new GatewayHost(
                                        OutputStream.nullOutputStream(),
                                        StdoutReader.PIPE,
                                        workers,
                                        new LocalDisk(),
                                        () -> {}));
                DashboardPlan served = config.surroundings().dashboard();
                Dashboard page =
                        served.isEnabled() ? new Dashboard(served, gateway, workers) : null;
                Path folder = config.folder(source.likelyRateHz());
                gateway.prepare(
                        config,
                        new RunOptions(folder, Double.POSITIVE_INFINITY, null),
                        source,
                        outputs);
                EmgGateway running = new EmgGateway(config, pushed, gateway);
                running.launch(page);
                return running;
            } catch (InputException e) {
                throw new MyogateException(e);
            }
        }
    }
}
