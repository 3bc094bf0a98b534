package dev.myogate.runtime.gateway;

import static dev.myogate.drivers.support.InputException.printable;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.time.ClockKeeper;
import dev.myogate.drivers.time.LinuxWallClock;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.IoConfig;
import dev.myogate.runtime.config.RecordingPlan;
import dev.myogate.runtime.gateway.CommandRefused.Obstacle;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.output.SafetyRules;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.ModelCost;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.record.SessionFolder;
import dev.myogate.runtime.record.StoragePlan;
import dev.myogate.runtime.study.StudyPlan;
import dev.myogate.runtime.worker.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Runs one config after another. One thread prepares and runs each; any other may give commands and
 * ask for the status. A command that cannot be carried out throws {@link CommandRefused}, or {@link
 * InputException} for a bad config or model.
 */
public final class Gateway {
    private record PreparedRun(
            String id,
            Run run,
            ConfigHistory configs,
            @Nullable Path folder,
            @Nullable StoragePlan storage) {}

    /** What a gateway has besides its runs when people, and not a program, are in charge of it. */
    private record Attendance(SetupDesk setup, NightWatch night, @Nullable Path folder) {}

    private final GatewayHost host;
    private final ClockKeeper clocks;
    private final Object studyLock = new Object();
    private final CalibrationDesk calibrations = new CalibrationDesk(this);
    private volatile @Nullable PreparedRun current;
    private volatile boolean busy;
    private volatile @Nullable StudyDesk study;

    private volatile @Nullable Attendance attendance;

    public Gateway(GatewayHost host) {
        this.host = host;
        clocks = new ClockKeeper(host.workers().clock(), new LinuxWallClock());
    }

    /**
     * Checks a config, lays the page's choices over it, and takes its folder. No port is opened,
     * and nothing is started.
     */
    public void prepare(Config config, RunOptions options) {
        requireIdle();
        if (!config.awaitsSensor()) {
            config.requireSource();
        }
        NightWatch night =
                new NightWatch(config.alarms(), options.folder(), clocks, host.workers());
        SetupDesk setup = new SetupDesk(this, config, options, night, host.workers());
        current = null;
        attendance = new Attendance(setup, night, options.folder());
        setup.prepare();
    }

    private void requireIdle() {
        if (busy) {
            throw new CommandRefused(
                    Obstacle.STATE, "the gateway has a run already; stop that first");
        }
    }

    /** Prepares one of the set-up's runs. */
    void prepareRun(Config config, RunOptions options) {
        Attendance people = requireNonNull(attendance);
        assemble(config, options, config.requireSource(), List.of());
        prepared().run().attend(people.night(), people.setup()::expectsSamples);
        Path folder = options.folder();
        String[] names = folder == null ? null : folder.toFile().list();
        try {
            if (names != null && Stream.of(names).anyMatch(name -> name.startsWith("manifest-"))) {
                study();
            }
        } catch (CommandRefused | InputException e) {
            Logger.debug("the folder's muscles and trials are not shown: {}", e.getMessage());
        }
    }

    /**
     * Prepares a program's run: on any source, with more outputs than the config lists, and without
     * choices or alarms.
     */
    public void prepare(
            Config config, RunOptions options, SourcePlan input, List<OutputPlan> more) {
        requireIdle();
        attendance = null;
        assemble(config, options, input, more);
    }

    private void assemble(
            Config config, RunOptions options, SourcePlan input, List<OutputPlan> more) {
        IoConfig io = config.surroundings();
        Source single = io.sources().isEmpty() ? input.maker().get() : null;
        Plan plan = config.livePlan(single == null ? input.likelyRateHz() : single.rateHz());
        StudyPlan planned = io.study();
        ModelCost.requireAffordable(plan, Math.max(1, input.statedChannels()));
        List<OutputPlan> outputs = new ArrayList<>(io.outputs());
        for (OutputPlan output : more) {
            output.check().accept(plan);
            outputs.add(output);
        }
        String name = Long.toHexString(new Random().nextLong());
        SessionFolder folder = null;
        StoragePlan storage = null;
        if (options.folder() != null) {
            RecordingPlan recording = config.recording(plan.rateHz());
            folder = new SessionFolder(options.folder(), config.toSessionToml(name));
            storage =
                    new StoragePlan(
                            host.disk(),
                            folder,
                            name,
                            recording.enabled() ? recording.policy() : null,
                            recording.eventsInPause());
            Logger.info(
                    "{}: storing {}",
                    options.folder(),
                    recording.enabled() ? "samples and events" : "events only");
        }
        announce(input, plan);
        SafetyRules safety = io.safety();
        clocks.vouch(io.trustsClock());
        SourceGroup group =
                single == null ? new SourceGroup(io, storage, clocks.link(), host.workers()) : null;
        RunPlan parts =
                new RunPlan(
                        name,
                        group == null ? requireNonNull(single) : group.source(),
                        rateHz -> rateHz == plan.rateHz() ? plan : config.livePlan(rateHz),
                        outputs,
                        options.dryRun() ? safety.asDryRun() : safety,
                        storage,
                        options,
                        new RunInputs(io.aside(), io.triggers(), group));
        current =
                new PreparedRun(
                        name,
                        new Run(parts, host, clocks),
                        new ConfigHistory(config, plan, name, folder),
                        options.folder(),
                        storage);
        study =
                (planned == null || storage == null)
                        ? null
                        : new StudyDesk(
                                planned,
                                requireNonNull(options.folder()),
                                storage,
                                this::stream,
                                host.workers());
        busy = true;
    }

    private static void announce(SourcePlan input, Plan plan) {
        Logger.info(
                "{}, {} point",
                printable(input.description()),
                plan.arithmetic() == Arithmetic.FIXED ? "fixed" : "floating");
        if (plan.detection() == null) {
            Logger.info(
                    "the config has no [detector] table, so there will be no onsets or offsets");
        } else if (!plan.detection().assumed().isEmpty()) {
            Logger.info("{}", plan.detection().assumed());
        }
    }

    /**
     * Runs what was prepared to its end, and returns whether everything that was to be stored was.
     * {@code started} runs once the outputs are up, without waiting for the source.
     */
    public boolean run(Runnable started) {
        Attendance people = attendance;
        return people == null ? runPrepared(started) : people.setup().run(started);
    }

    /** Takes one turn of a gateway that has no run. */
    void idle() {
        Attendance people = requireNonNull(attendance);
        host.heartbeat().run();
        clocks.look();
        people.night().look(null, people.setup().expectsSamples(), alarm -> {});
    }

    boolean runPrepared(Runnable started) {
        PreparedRun prepared = prepared();
        try {
            boolean whole = prepared.run().run(started);
            return closeStudy() && whole;
        } finally {
            closeStudy();
            prepared.configs().close();
            busy = false;
        }
    }

    private boolean closeStudy() {
        StudyDesk desk = study;
        return desk == null || desk.close();
    }

    /** Asks the run to finish what it has and stop. */
    public void stop() {
        Attendance people = attendance;
        if (people != null) {
            people.setup().stop();
        }
        stopRun();
    }

    void stopRun() {
        PreparedRun prepared = current;
        if (prepared != null) {
            prepared.run().stop();
        }
    }

    public GatewayStatus status() {
        PreparedRun prepared = current;
        if (prepared == null || !busy) {
            Attendance people = attendance;
            return new GatewayStatus(
                    null,
                    false,
                    false,
                    List.of(),
                    host.workers().status(),
                    GatewayStatus.ClockStatus.of(clocks),
                    List.of(),
                    false,
                    null,
                    people == null ? List.of() : people.night().alarms().open());
        }
        GatewayStatus status = prepared.run().status();
        StudyDesk desk = study;
        return desk == null ? status : status.with(desk.status());
    }

    /** Returns the open stream, or null while there is none. */
    public @Nullable LiveStream stream() {
        PreparedRun prepared = current;
        return (prepared == null || !busy) ? null : prepared.run().stream();
    }

    /** Returns the folder of the latest run, or null if that stores nothing. */
    public @Nullable Path folder() {
        PreparedRun prepared = current;
        Attendance people = attendance;
        return people != null ? people.folder() : prepared == null ? null : prepared.folder();
    }

    /**
     * Returns the letters and digits that the files of the run carry, or nothing while there is
     * none.
     */
    public String runId() {
        PreparedRun prepared = current;
        return (prepared == null || !busy) ? "" : prepared.id();
    }

    public Workers workers() {
        return host.workers();
    }

    /** Returns whether it takes choices and raises alarms, as one that a program runs does not. */
    public boolean isAttended() {
        return attendance != null;
    }

    public SetupDesk setup() {
        return attended().setup();
    }

    public NightWatch night() {
        return attended().night();
    }

    private Attendance attended() {
        Attendance people = attendance;
        if (people == null) {
            throw new CommandRefused(
                    Obstacle.STATE,
                    "a program runs this gateway, and keeps its set-up and alarms to itself");
        }
        return people;
    }

    /** Returns the model and the stages, or null while there is no run. */
    public @Nullable InUse inUse() {
        PreparedRun prepared = current;
        return (prepared == null || !busy)
                ? null
                : prepared.configs().inUse(prepared.run().stream());
    }

    String trouble() {
        PreparedRun prepared = current;
        return (prepared == null || !busy) ? "" : prepared.run().trouble();
    }

    boolean canMove() {
        return status().outputs().stream().anyMatch(output -> !output.levels().isEmpty());
    }

    void forgetMuscles() {
        StudyDesk desk = study;
        try {
            if (desk != null) {
                desk.forgetMuscles();
            }
        } catch (CommandRefused e) {
            Logger.warn("the earlier sensor's muscles may still be shown: {}", e.getMessage());
        }
    }

    /** Marks this moment, and returns once that is on the disk. */
    public void mark(String text) {
        Markers markers = requireStream().markers();
        markers.awaitStored(markers.add(text));
    }

    /** Lets the outputs move, or makes them safe. No control can undo a disarming from here. */
    public void arm(boolean on) {
        PreparedRun prepared = current;
        if (prepared == null || !busy) {
            throw new CommandRefused(Obstacle.STATE, "the gateway has no run");
        }
        prepared.run().gate().arm(on);
    }

    /** Starts or stops the recording. A stop ends the trial that is under way. */
    public void record(boolean on) {
        StudyDesk desk = study;
        if (desk == null) {
            requireStream().pause(!on);
        } else {
            desk.record(requireStream(), on);
        }
    }

    /** Returns the participants and trials of the run, which are loaded only now. */
    public StudyDesk study() {
        synchronized (studyLock) {
            PreparedRun prepared = current;
            StoragePlan storage = (prepared == null || !busy) ? null : prepared.storage();
            if (prepared == null || storage == null || storage.recording() == null) {
                throw new CommandRefused(
                        Obstacle.STATE,
                        "a study needs a recording; start the gateway with run, and recording.enabled = true");
            }
            StudyDesk desk = study;
            if (desk == null) {
                desk =
                        new StudyDesk(
                                StudyPlan.NONE,
                                requireNonNull(prepared.folder()),
                                storage,
                                this::stream,
                                host.workers());
                study = desk;
            }
            return desk;
        }
    }

    /**
     * Takes the time of this moment from a phone or another computer, for all samples of the run. A
     * clock that a time server keeps right is not overruled.
     *
     * @param unix seconds since 1970
     * @param error how far out that may be, by the time that the message took
     */
    public GatewayStatus.ClockStatus lendClock(double unix, double error) {
        clocks.lend(unix, error);
        return GatewayStatus.ClockStatus.of(clocks);
    }

    /**
     * Takes the stages and the detector from a config file. Whatever goes wrong, it keeps what it
     * has.
     */
    public void reload(Path file) {
        Attendance people = attendance;
        if (people == null) {
            reload(file, latest -> Config.load(file));
        } else {
            people.setup().reload(file);
        }
    }

    /** Reloads with the config that a change makes of the latest. {@code origin} is for people. */
    public void reload(Path origin, UnaryOperator<Config> change) {
        LiveStream stream = stream();
        if (stream == null) {
            throw new InputException(
                    "source", "it has sent no samples yet", "try again once it has");
        }
        prepared().configs().take(change, origin, stream);
    }

    public CalibrationDesk calibrations() {
        return calibrations;
    }

    /** Returns the config that was last taken, or null before the first run. */
    @Nullable Config latestConfig() {
        PreparedRun prepared = current;
        return prepared == null ? null : prepared.configs().latest();
    }

    Run currentRun() {
        return prepared().run();
    }

    private PreparedRun prepared() {
        return requireNonNull(current, "no run is prepared");
    }

    LiveStream requireStream() {
        LiveStream stream = stream();
        if (stream == null) {
            throw new CommandRefused(Obstacle.STATE, "the sensor has sent nothing yet");
        }
        return stream;
    }
}
