package dev.myogate.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.format.edf.RecordBuilder;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.gateway.LiveState;
import dev.myogate.runtime.gateway.Outputs;
import dev.myogate.runtime.gateway.SampleStore;
import dev.myogate.runtime.learn.Calibration;
import dev.myogate.runtime.learn.Cue;
import dev.myogate.runtime.worker.Threads;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a viewer may do to a gateway. Any thread may call it. */
public final class Controls {
    private static final int MAX_MARKER = RecordBuilder.MAX_TEXT_BYTES - "marker ".length();

    private final Outputs outputs;
    private final Config config;
    private final @Nullable Path folder;
    private final Consumer<Path> adopter;
    private volatile @Nullable Calibration calibration;

    /**
     * Serves one gateway.
     *
     * @param folder null if it stores nothing
     * @param adopter makes it detect with a model
     */
    public Controls(Outputs outputs, Config config, @Nullable Path folder, Consumer<Path> adopter) {
        this.outputs = outputs;
        this.config = config;
        this.folder = folder;
        this.adopter = adopter;
    }

    @Nullable Path folder() {
        return folder;
    }

    private LiveState running() {
        LiveState running = outputs.running();
        if (running == null) {
            throw new Refusal(409, "the sensor has sent nothing yet");
        }
        return running;
    }

    private SampleStore recording() {
        SampleStore recording = running().recording();
        if (recording == null) {
            throw new Refusal(
                    409,
                    "this gateway makes no recording; start it with run, and recording.enabled = true");
        }
        return recording;
    }

    void mark(String text) {
        if (text.getBytes(UTF_8).length > MAX_MARKER) {
            throw new Refusal(400, "a marker may hold " + MAX_MARKER + " bytes");
        }
        if (recording().state().equals("paused")) {
            throw new Refusal(409, "a marker goes into the recording, which is stopped");
        }
        if (!recording().mark(text)) {
            throw new Refusal(503, "too many markers are waiting for the disk");
        }
    }

    void record(String word) {
        if (!word.equals("start") && !word.equals("stop")) {
            throw new Refusal(400, "send start or stop");
        }
        recording().pause(word.equals("stop"));
    }

    synchronized void calibrate(String gestures) {
        LiveState running = running();
        if (folder == null) {
            throw new Refusal(
                    409, "this gateway has no folder to keep a calibration in; start it with run");
        }
        if (calibration != null && calibration.isUnderWay()) {
            throw new Refusal(409, "a calibration is under way");
        }
        List<Cue> cues =
                Cue.protocol(
                        gestures.isEmpty() ? List.of() : List.of(gestures.split(",", -1)),
                        Cue.ROUNDS,
                        Cue.HOLD_SECONDS);
        Calibration session =
                new Calibration(cues, new Recipe(config, Task.GESTURE), running.format(), folder);
        calibration = session;
        Threads.daemon("calibration", () -> session.run(running::listen)).start();
    }

    void cancelCalibration() {
        Calibration session = calibration;
        if (session != null) {
            session.cancel();
        }
    }

    void useCalibration() {
        Calibration session = calibration;
        Path model = session == null ? null : session.model();
        if (model == null) {
            throw new Refusal(409, "no calibration has finished");
        }
        adopter.accept(model);
    }

    Map<String, Object> calibrationStatus() {
        Calibration session = calibration;
        return session == null
                ? Json.object("under_way", false, "usable", false, "message", "")
                : Json.object(
                        "under_way",
                        session.isUnderWay(),
                        "usable",
                        session.model() != null,
                        "message",
                        session.message());
    }
}
