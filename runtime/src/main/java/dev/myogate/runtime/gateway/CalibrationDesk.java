package dev.myogate.runtime.gateway;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.acquire.SampleCopy;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.gateway.CommandRefused.Obstacle;
import dev.myogate.runtime.learn.Calibration;
import dev.myogate.runtime.learn.Cue;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A gateway's calibrations, of which one may be under way. Any thread may call it. */
public final class CalibrationDesk {
    private final Gateway gateway;
    private volatile @Nullable Calibration calibration;
    private volatile @Nullable Calibration earlierUsable;

    CalibrationDesk(Gateway gateway) {
        this.gateway = gateway;
    }

    /**
     * Begins a calibration behind the stages that were last loaded. Nothing moves while its cues
     * are followed.
     */
    public void calibrate(List<String> gestures) {
        begin(
                (format, folder) ->
                        new Calibration(
                                Cue.protocol(gestures, Cue.ROUNDS, Cue.HOLD_SECONDS),
                                new Recipe(requireNonNull(gateway.latestConfig()), Task.GESTURE),
                                format,
                                folder));
    }

    /**
     * Begins a quick adaptation of the gesture model in use, which goes on as a calibration does.
     */
    public void adapt() {
        begin(
                (format, folder) -> {
                    ModelFile model = requireNonNull(gateway.latestConfig()).model();
                    if (model == null) {
                        throw new CommandRefused(
                                Obstacle.STATE, "there is no model to adapt; calibrate first");
                    }
                    return Calibration.adapting(model, format, folder);
                });
    }

    public boolean canAdapt() {
        Config config = gateway.latestConfig();
        ModelFile model = config == null ? null : config.model();
        return model != null && model.hasClusters();
    }

    private synchronized void begin(BiFunction<StreamFormat, Path, Calibration> maker) {
        LiveStream stream = gateway.requireStream();
        Run run = gateway.currentRun();
        Path folder = gateway.folder();
        if (folder == null) {
            throw new CommandRefused(
                    Obstacle.STATE,
                    "this gateway has no folder to keep a calibration in; start it with run");
        }
        if (calibration != null && calibration.isUnderWay()) {
            throw new CommandRefused(Obstacle.STATE, "a calibration is under way");
        }
        Calibration begun = maker.apply(stream.format(), folder);
        earlierUsable = usable();
        calibration = begun;
        gateway.workers()
                .once(
                        "calibration",
                        () -> begun.run((sink, done) -> listen(run, stream, sink, done)));
    }

    private void listen(Run run, LiveStream stream, SampleSink sink, BooleanSupplier done) {
        SampleCopy copy = new SampleCopy(stream.format(), gateway.workers().clock());
        run.gate().hold();
        stream.watch(copy);
        try {
            copy.feed(sink, () -> run.isStopping() || done.getAsBoolean());
        } finally {
            stream.unwatch(copy);
            run.gate().letGo();
        }
    }

    /** Returns the latest calibration, or null if there has been none. */
    public @Nullable Calibration latest() {
        return calibration;
    }

    /**
     * Returns the latest that gave a model, which stays on offer while later ones fail or are
     * cancelled.
     */
    public @Nullable Calibration usable() {
        Calibration latest = calibration;
        return (latest != null && !latest.isUnderWay() && latest.model() != null)
                ? latest
                : earlierUsable;
    }

    /** Takes that one's model. */
    public void use() {
        Calibration usable = usable();
        Path model = usable == null ? null : usable.model(), folder = gateway.folder();
        if (model == null || folder == null) {
            throw new CommandRefused(Obstacle.STATE, "no calibration has finished");
        }
        gateway.requireStream();
        if (gateway.isAttended()) {
            gateway.setup()
                    .choose(
                            choices ->
                                    choices.withModel(
                                            folder.toAbsolutePath().relativize(model).toString()));
        } else {
            gateway.reload(model, config -> config.detectingWith(model));
        }
    }
}
