package dev.myogate.runtime.gateway;

import static dev.myogate.drivers.support.InputException.printable;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.config.Choices;
import dev.myogate.runtime.config.Choices.MadeChoices;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.IoConfig;
import dev.myogate.runtime.config.KeyForm;
import dev.myogate.runtime.gateway.CommandRefused.Obstacle;
import dev.myogate.runtime.learn.Calibration;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Workers;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Runs a gateway with the page's choices over its config, and takes new ones. Another sensor means
 * another run, so no file ever holds two. The gateway's thread prepares and runs; any other may
 * choose.
 */
public final class SetupDesk {
    /** Time for a board that restarts when its port opens, or has to be scanned for. */
    private static final long TRIAL_SECONDS = 20;

    private static final String NO_SENSOR = "no sensor is chosen yet; find one under Set up";

    /**
     * What the page says of the set-up.
     *
     * @param problem why the sensor sends nothing; empty if it does, as is {@code undone} if the
     *     latest choices stand
     */
    public record SetupStatus(String sensor, boolean changing, String problem, String undone) {}

    /** Choices, with the config that they make. */
    public record Arrangement(Choices choices, Config config) {}

    /** A sensor that must send samples before it is kept, and what comes back if it does not. */
    private record SensorTrial(Arrangement before, String haltedBefore, long deadline) {}

    private final Gateway gateway;
    private final RunOptions options;
    private final KeptChoices kept;
    private final NightWatch night;
    private final Workers workers;

    private volatile Arrangement current;
    private volatile @Nullable SensorTrial trial;
    private volatile String undone = "";

    /** Why there is no run, or empty while there is one. */
    private volatile String halted = "";

    /** Whether the latest run is that of a sensor which has not been kept. */
    private volatile boolean unproven;

    private volatile boolean stopped;
    private volatile boolean restarting;

    /**
     * Set for good once a choice has failed or changed the sensor: no later run may move anything
     * unasked.
     */
    private volatile boolean startsDisarmed;

    // These two are the gateway's thread's own.
    private boolean everStarted;
    private boolean hasRun;

    SetupDesk(
            Gateway gateway, Config config, RunOptions options, NightWatch night, Workers workers) {
        this.gateway = gateway;
        this.options = options;
        this.night = night;
        this.workers = workers;
        kept = new KeptChoices(config, options.folder());
        current = new Arrangement(Choices.NONE, config);
    }

    /**
     * Takes up the stored choices, and prepares the first run. Only the config's own mistakes are
     * thrown.
     */
    synchronized void prepare() {
        Choices choices = Choices.NONE;
        try {
            MadeChoices made = kept.read();
            if (made != null) {
                choices = standing(made, kept.base());
            }
        } catch (InputException e) {
            leaveOut("what was chosen on the page", e);
        }
        if (!choices.equals(Choices.NONE)) {
            // The config must be sound by itself, whatever lies over it.
            kept.checked(Choices.NONE);
            Logger.info(
                    "{}: {}, as chosen on the page",
                    Choices.FILE,
                    choices.namesBeyond(Choices.NONE));
            settleOn(choices);
        }
        if (current.config().source() == null && halted.isEmpty()) {
            halted = NO_SENSOR;
            Logger.info("{}", halted);
        }
        hasRun = halted.isEmpty();
        if (hasRun) {
            gateway.prepareRun(current.config(), options);
        } else if (Double.isFinite(options.seconds())) {
            throw new InputException("source", halted, "leave --seconds out to wait for the page");
        }
        night.follow(current.config().alarms());
    }

    private Choices standing(MadeChoices made, Config config) {
        Choices standing = made.standingIn(config);
        if (!standing.equals(made.choices())) {
            tell(
                    "the config has changed, and now decides "
                            + made.choices().namesBeyond(standing)
                            + " again");
        }
        return standing;
    }

    /** Takes as many of some choices as pass their checks. */
    private void settleOn(Choices choices) {
        try {
            current = new Arrangement(choices, kept.checked(choices));
        } catch (InputException e) {
            giveUpOn(choices, e);
        }
    }

    /**
     * Goes on with fewer choices. The config's sensor, perhaps the simulator, never stands in for
     * the chosen one.
     */
    private void giveUpOn(Choices choices, InputException mistake) {
        Choices fewer = KeptChoices.fewer(choices);
        if (fewer.equals(choices) && !choices.source().isEmpty()) {
            current = new Arrangement(choices, current.config());
            halted = wording(mistake);
            Logger.warn(
                    "the sensor that was chosen on the page cannot be used: {}\n  fix: choose again under Set up",
                    halted);
            return;
        }
        Choices rest = fewer.equals(choices) ? Choices.NONE : fewer;
        leaveOut(choices.namesBeyond(rest) + " that the page chose", mistake);
        settleOn(rest);
    }

    /** What stands in for a choice must not move anything unasked. */
    private void leaveOut(String what, InputException mistake) {
        startsDisarmed = true;
        tell(what + " is left out: " + wording(mistake));
    }

    private void tell(String news) {
        undone = news;
        Logger.warn("{}", news);
    }

    /** Runs until it is stopped or its source ends, and returns whether everything was stored. */
    boolean run(Runnable started) {
        Runnable up =
                () -> {
                    if (startsDisarmed && gateway.canMove()) {
                        gateway.arm(false);
                    }
                    once(started);
                };
        boolean whole = true;
        try {
            do {
                try {
                    if (hasRun) {
                        // A sensor that fails its trial has lost nothing.
                        whole &= gateway.runPrepared(up) || unproven;
                    } else {
                        idle(started);
                    }
                } catch (InputException e) {
                    recover(e);
                }
            } while (prepareNext());
        } finally {
            night.close();
        }
        return whole;
    }

    private void once(Runnable started) {
        if (!everStarted) {
            everStarted = true;
            started.run();
        }
    }

    private void idle(Runnable started) {
        once(started);
        while (!stopped && !restarting) {
            gateway.idle();
            workers.clock().park(Run.LOOK_MILLIS * Clock.MILLI);
        }
    }

    /** Answers a mistake that a run came upon, or throws it if no choice can be its cause. */
    private synchronized void recover(InputException mistake) {
        Choices choices = current.choices();
        if (trial != null) {
            rollBack(wording(mistake));
        } else if (restarting) {
            // The run that erred is being replaced already, as after a rollback.
            return;
        } else if (!everStarted
                || Double.isFinite(options.seconds())
                || choices.withAlarms(Map.of()).equals(Choices.NONE)) {
            throw mistake;
        } else {
            giveUpOn(choices, mistake);
            startsDisarmed = true;
            restarting = true;
        }
    }

    /** Prepares the run that a choice has asked for, and returns whether there is more to do. */
    private synchronized boolean prepareNext() {
        if (trial != null && !restarting && !stopped) {
            rollBack("it stopped before it had sent any samples");
        }
        if (stopped || !restarting) {
            return false;
        }
        restarting = false;
        unproven = trial != null;

        night.follow(current.config().alarms());
        if (halted.isEmpty()) {
            try {
                gateway.prepareRun(current.config(), options);
            } catch (InputException e) {
                if (trial != null) {
                    rollBack(wording(e));
                    return prepareNext();
                }
                halted = wording(e);
            }
        }
        hasRun = halted.isEmpty();
        if (stopped) {
            gateway.stopRun();
        }
        return true;
    }

    void stop() {
        stopped = true;
    }

    /**
     * Makes a choice, or throws why not and changes nothing. A sensor is only tried: the status
     * tells how that ends.
     */
    public synchronized void choose(UnaryOperator<Choices> change) {
        Arrangement before = current;
        Choices choices = change.apply(before.choices());
        if (trial != null || restarting) {
            throw new CommandRefused(
                    Obstacle.STATE, "a sensor is being tried; wait for that to end");
        }
        if (choices.equals(before.choices()) && !undone.isEmpty()) {
            undone = "";
            return;
        }
        boolean otherSensor =
                !choices.source().equals(before.choices().source())
                        || (!halted.isEmpty() && !choices.source().isEmpty());
        if (otherSensor) {
            requireFreeToChange();
        }
        LiveStream stream = gateway.stream();
        boolean reloads = choices.decidesOtherwiseThan(before.choices());
        Arrangement next =
                new Arrangement(
                        choices,
                        (otherSensor || reloads) ? kept.checked(choices) : kept.configOf(choices));
        if (otherSensor && next.config().source() != null) {
            beginTrial(next);
        } else if (otherSensor) {
            throw new CommandRefused(
                    Obstacle.INPUT, "sensor: the config names none to go back to; choose one");
        } else if (reloads && stream == null) {
            throw new CommandRefused(Obstacle.STATE, "the sensor has sent nothing yet");
        } else {
            keep(next, reloads);
        }
        undone = "";
    }

    /** The file comes first: should the rest fail, putting it back is all that there is to undo. */
    private void keep(Arrangement next, boolean reloads) {
        if (!next.choices().equals(current.choices())) {
            kept.store(next.choices());
        }
        if (reloads) {
            try {
                gateway.reload(Path.of(Choices.FILE), latest -> next.config());
            } catch (RuntimeException | OutOfMemoryError e) {
                kept.store(current.choices());
                throw e;
            }
        }
        current = next;
        night.follow(next.config().alarms());
    }

    /** Returns why the page cannot choose another sensor at all, or an empty string. */
    public String whySensorIsFixed() {
        IoConfig io = current.config().surroundings();
        if (!io.sources().isEmpty()) {
            return "this gateway has several sources, which only its config can change";
        }
        if (io.triggers().stream().anyMatch(trigger -> !trigger.channel().isEmpty())) {
            return "a trigger is wired to a channel of this sensor, so only the config can change it";
        }
        return options.markers() == null
                ? ""
                : "this gateway was started with --markers, which serves one run";
    }

    private void requireFreeToChange() {
        StudyStatus study = gateway.status().study();
        Calibration calibration = gateway.calibrations().latest();
        String obstacle =
                (study != null && study.trial() != null)
                        ? "a trial is under way; stop it first"
                        : (calibration != null && calibration.isUnderWay())
                                ? "a calibration is under way; cancel it first"
                                : whySensorIsFixed();
        if (!obstacle.isEmpty()) {
            throw new CommandRefused(Obstacle.STATE, obstacle);
        }
    }

    private void beginTrial(Arrangement next) {
        SensorTrial begun =
                new SensorTrial(
                        current, halted, workers.clock().nanos() + TRIAL_SECONDS * Clock.SECOND);
        trial = begun;
        restartWith(next, "");
        workers.create("set-up", () -> judge(begun) ? Job.DONE : Run.LOOK_MILLIS * Clock.MILLI)
                .start();
    }

    private void restartWith(Arrangement next, String whyNoRun) {
        current = next;
        halted = whyNoRun;
        startsDisarmed = true;
        restarting = true;
        gateway.stopRun();
    }

    /** Returns whether the trial is over. */
    private synchronized boolean judge(SensorTrial begun) {
        if (!begun.equals(trial) || stopped) {
            return true;
        }
        LiveStream stream = restarting ? null : gateway.stream();
        if (stream != null && stream.position() > 0 && stream.isFlowing()) {
            try {
                kept.store(current.choices());
            } catch (CommandRefused e) {
                rollBack("it works, but the choice could not be stored; check the disk");
                return true;
            }
            if (!placeOf(begun.before()).equals(placeOf(current))) {
                gateway.forgetMuscles();
            }
            unproven = false;
            trial = null;
        } else if (!restarting && workers.clock().nanos() - begun.deadline() > 0) {
            String trouble = gateway.trouble();
            rollBack(
                    trouble.isEmpty()
                            ? "it sent nothing in "
                                    + TRIAL_SECONDS
                                    + " s; check its power and its type"
                            : trouble);
        }
        return trial == null;
    }

    private static Map<String, Object> placeOf(Arrangement arrangement) {
        SourcePlan source = arrangement.config().source();
        return source == null
                ? Map.of()
                : KeyForm.ofSensor(source.settings()).hidden(source.settings());
    }

    private void rollBack(String why) {
        tell("that sensor could not be used, so the earlier set-up is back: " + why);
        SensorTrial failed = requireNonNull(trial);
        restartWith(failed.before(), failed.haltedBefore());
        trial = null;
    }

    /** Takes the config anew, with the choices that still stand over it. */
    synchronized void reload(Path file) {
        if (trial != null || restarting) {
            throw new InputException(
                    "source", "another sensor is being tried", "try again in a moment");
        }
        Config base = Config.load(file);
        MadeChoices made = MadeChoices.of(current.choices(), kept.base());
        Choices choices = made.standingIn(base);
        Config config = kept.configOf(choices, base);
        gateway.reload(file, latest -> config);
        kept.rebase(base);
        current = new Arrangement(standing(made, base), config);
        night.follow(config.alarms());
        try {
            if (!choices.equals(made.choices())) {
                kept.store(choices);
            }
        } catch (CommandRefused e) {
            Logger.warn("{} could not be written\n  fix: check the disk", Choices.FILE);
        }
    }

    public Arrangement current() {
        return current;
    }

    /** Returns the plan in force, or the likeliest one while there is no stream. */
    public Plan plan() {
        Config config = current.config();
        LiveStream stream = gateway.stream();
        return config.plan(
                stream != null
                        ? stream.format().rateHz()
                        : config.likelyRateHz().orElse(KeptChoices.USUAL_RATE_HZ));
    }

    /** Returns whether a sensor should be sending by now. */
    boolean expectsSamples() {
        return trial == null && !restarting && !halted.equals(NO_SENSOR);
    }

    public SetupStatus status() {
        SourcePlan source = current.config().source();
        return new SetupStatus(
                (source == null || !halted.isEmpty()) ? "" : source.description(),
                trial != null || restarting,
                halted.isEmpty() ? gateway.trouble() : halted,
                undone);
    }

    /** Returns a mistake as one line for the page, where a file goes by its name alone. */
    public static String wording(InputException mistake) {
        return printable(
                mistake.place().replaceFirst("^[^:]*/", "")
                        + ": "
                        + mistake.getMessage()
                        + "; "
                        + mistake.remedy());
    }
}
