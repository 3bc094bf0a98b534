package dev.myogate.runtime.gateway;

import static dev.myogate.drivers.support.InputException.printable;
import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.sensor.Supervisor;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.time.ClockKeeper;
import dev.myogate.drivers.time.LinuxWallClock;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.runtime.acquire.Acquisition;
import dev.myogate.runtime.acquire.AcquisitionPlan;
import dev.myogate.runtime.output.ConfiguredOutputs;
import dev.myogate.runtime.output.Output;
import dev.myogate.runtime.output.SafetyGate;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.record.Storage;
import dev.myogate.runtime.record.StoragePlan;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** One run of a gateway, from waiting for its source to the last stored byte. */
final class Run {
    static final long LOOK_MILLIS = 200, STOP_MILLIS = 700;

    /** Time for a board that restarts when its port opens, or has to be scanned for. */
    private static final double MIN_WAIT_SECONDS = 15;

    private final RunPlan plan;
    private final GatewayHost host;
    private final Clock clock;
    private final ClockKeeper clocks;
    private final Timeline timeline;
    private final SafetyGate gate;
    private final ConfiguredOutputs outputs;
    private final Acquisition acquisition;
    private final AtomicReference<@Nullable Long> stoppedAt = new AtomicReference<>();
    private volatile @Nullable LiveStream stream;
    private boolean toldArmed = true;
    private volatile @Nullable NightWatch night;
    private BooleanSupplier expectsSamples = () -> true;

    Run(RunPlan plan, GatewayHost host) {
        this(plan, host, new ClockKeeper(host.workers().clock(), new LinuxWallClock()));
    }

    Run(RunPlan plan, GatewayHost host, ClockKeeper clocks) {
        this.clocks = clocks;
        this.plan = plan;
        this.host = host;
        clock = host.workers().clock();
        gate = new SafetyGate(host.workers(), plan.safety());
        double rateHz = plan.source().rateHz();
        StoragePlan storage = plan.storage();
        acquisition =
                new Acquisition(
                        plan.source(),
                        new AcquisitionPlan(
                                "source",
                                plan.options().seconds(),
                                plan.planner().apply(rateHz).lookAhead() / rateHz,
                                storage != null && storage.recording() != null,
                                plan.inputs().aside()),
                        host.workers());
        timeline = new Timeline(acquisition.times(), clocks.link());
        Path folder = plan.options().folder();
        outputs =
                new ConfiguredOutputs(
                        new Output.OutputSite(
                                plan.name(),
                                folder == null ? Path.of("") : folder,
                                host.workers(),
                                gate,
                                () -> status().toJson(),
                                this::planInForce,
                                timeline,
                                this::markForOutput));
    }

    /** Has the run give a watch its looks, and tell its alarms in the status. */
    void attend(NightWatch watch, BooleanSupplier samplesAreDue) {
        night = watch;
        expectsSamples = samplesAreDue;
    }

    private void look() {
        clocks.look();
        NightWatch watch = night;
        if (watch != null && !isStopping()) {
            watch.look(stream, isSilent() && expectsSamples.getAsBoolean(), outputs::earlyAlarm);
        }
    }

    private boolean isSilent() {
        LiveStream open = stream;
        SourceGroup group = plan.inputs().group();
        return open == null
                || !open.isFlowing()
                || (group != null
                        && group.status().stream()
                                .anyMatch(source -> !source.link().equals("streaming")));
    }

    /** Returns why the sensor sends nothing, with the remedy, as far as that is known. */
    String trouble() {
        return (isSilent() && plan.source() instanceof Supervisor sensor)
                ? printable(sensor.trouble())
                : "";
    }

    private void markForOutput(String text) {
        LiveStream open = stream;
        try {
            if (open != null) {
                open.markers().add(text);
            }
        } catch (CommandRefused e) {
            Logger.info("the marker {} was not stored: {}", quote(text), e.getMessage());
        }
    }

    private Plan planInForce() {
        LiveStream open = stream;
        return open == null ? plan.planner().apply(plan.source().rateHz()) : open.plan();
    }

    /**
     * Runs to the end, and returns whether it went well and everything that was to be stored was.
     * {@code started} runs once the outputs are up, without waiting for the source.
     */
    boolean run(Runnable started) {
        SourceGroup group = plan.inputs().group();
        boolean whole = false;
        try {
            whole = runSource(started);
        } finally {
            whole &= group == null || group.close();
        }
        return whole;
    }

    private boolean runSource(Runnable started) {
        try {
            clocks.look();
            outputs.start(plan.outputs());
            started.run();
            acquisition.worker().start();
            Acquisition.OpenStream open = awaitSource();
            boolean complete = open == null || follow(open);
            acquisition.rethrow();
            // A source that is stuck in a native call is left behind, and has lost nothing.
            return complete
                    && (!acquisition.worker().hasEnded() || acquisition.worker().hasEndedWell());
        } finally {
            stop();
            acquisition.worker().awaitEnd(isStoppedFor(STOP_MILLIS) ? 1 : STOP_MILLIS);
            outputs.close();
        }
    }

    private Acquisition.@Nullable OpenStream awaitSource() {
        long start = clock.nanos();
        double patience = Math.max(plan.options().seconds(), MIN_WAIT_SECONDS);
        while (true) {
            look();
            boolean over = isSourceOver();
            Acquisition.OpenStream open = acquisition.awaitStream(over ? 0 : LOOK_MILLIS);
            if (open != null || over) {
                return open;
            }
            if ((clock.nanos() - start) / 1e9 > patience) {
                throw new InputException(
                        "source",
                        "no samples arrived in " + plain(patience) + " s",
                        "check the board and the [source] table, or leave --seconds out to wait for it");
            }
            if (acquisition.hasStirred()) {
                host.heartbeat().run();
            }
        }
    }

    private boolean follow(Acquisition.OpenStream open) {
        StreamFormat format = open.format();
        Logger.info(
                "reading {} at {} Hz",
                printable(String.join(", ", format.names())),
                plain(format.rateHz()));
        LiveStream live =
                new LiveStream(plan, acquisition, open, timeline, outputs, host, this::stop);
        stream = live;
        boolean complete;
        try {
            live.start(plan.options().markers());
            while (!isSourceOver()) {
                acquisition.worker().awaitEnd(LOOK_MILLIS);
                look();
                tellArming();
                Storage storage = live.storage();
                if (storage != null && storage.worker().hasEnded()) {
                    stop();
                }
            }
        } finally {
            gate.hold();
            // A backlog on an overloaded machine must not delay a stop for long.
            complete = live.close(() -> isStoppedFor(2 * STOP_MILLIS));
        }
        sumUp(live.status());
        return complete;
    }

    /** A control arms on the pipeline's thread, which must not wait for the log. */
    private void tellArming() {
        if (gate.isArmed() != toldArmed) {
            toldArmed = !toldArmed;
            Logger.info(toldArmed ? "armed" : "disarmed: nothing moves until it is armed");
        }
    }

    private void sumUp(GatewayStatus.StreamStatus last) {
        String remarks = plan.source().remarks();
        Logger.info(
                "stopped after {} s, {} samples lost{}{}",
                plain(last.samples() / last.rateHz()),
                last.lost(),
                Double.isNaN(last.measuredHz())
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "; measured %.1f Hz for %s Hz",
                                last.measuredHz(),
                                plain(last.rateHz())),
                remarks.isEmpty() ? "" : "; " + remarks);
    }

    private boolean isSourceOver() {
        return acquisition.worker().hasEnded() || isStoppedFor(STOP_MILLIS);
    }

    private boolean isStoppedFor(long millis) {
        Long since = stoppedAt.get();
        return since != null && clock.nanos() - since > millis * Clock.MILLI;
    }

    /** Asks it to finish what it has and stop. Any thread may call this, and all that follows. */
    void stop() {
        gate.hold();
        stoppedAt.compareAndSet(null, clock.nanos());
        acquisition.worker().stop();
    }

    boolean isStopping() {
        return stoppedAt.get() != null;
    }

    SafetyGate gate() {
        return gate;
    }

    /** Returns null until the source is open. */
    @Nullable LiveStream stream() {
        return stream;
    }

    GatewayStatus status() {
        LiveStream open = stream;
        NightWatch watch = night;
        SourceGroup group = plan.inputs().group();
        return new GatewayStatus(
                open == null ? null : open.status(),
                gate.isArmed(),
                gate.isDryRun(),
                outputs.status(),
                host.workers().status(),
                GatewayStatus.ClockStatus.of(clocks),
                group == null ? List.of() : group.status(),
                open != null && open.storesEventsInPause(),
                null,
                watch == null ? List.of() : watch.alarms().open());
    }
}
