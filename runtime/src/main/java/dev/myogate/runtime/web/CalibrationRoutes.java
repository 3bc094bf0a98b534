package dev.myogate.runtime.web;

import static dev.myogate.runtime.web.BodyShape.FLAG;
import static dev.myogate.runtime.web.BodyShape.NONE;
import static dev.myogate.runtime.web.BodyShape.STRING;
import static dev.myogate.runtime.web.BodyShape.TEXT;

import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.gateway.LiveStream;
import dev.myogate.runtime.learn.Calibration;
import dev.myogate.runtime.pipeline.Observer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Calibrations. The latest usable result stays on offer while later ones fail or are cancelled. */
final class CalibrationRoutes {
    static final BodyShape STATE =
            BodyShape.object(
                    "under_way", FLAG,
                    "adaptable", FLAG,
                    "usable", FLAG,
                    "message", STRING,
                    "result", STRING,
                    "use", BodyShape.oneOf("no", "pending", "running"));

    private final Gateway gateway;
    private volatile @Nullable Calibration earlier;
    private volatile @Nullable Takeover takeover;

    CalibrationRoutes(Gateway gateway) {
        this.gateway = gateway;
    }

    void addTo(RouteTable table) {
        table.post(
                "/calibration",
                "Begins one. The body is the gestures, with commas between",
                TEXT,
                request -> calibrate(request.text()));
        table.post(
                "/calibration/adapt",
                "Begins a quick one, which adapts the gesture model in use",
                NONE,
                request -> begin(gateway::adapt));
        table.post("/calibration/cancel", "Ends the one under way", NONE, request -> cancel());
        table.post(
                "/calibration/use",
                "Takes the latest usable model, until a restart or SIGHUP",
                NONE,
                request -> use());
    }

    private void calibrate(String gestures) {
        begin(
                () ->
                        gateway.calibrate(
                                Arrays.stream(gestures.split(",", -1))
                                        .map(String::strip)
                                        .filter(name -> !name.isEmpty())
                                        .toList()));
    }

    private synchronized void begin(Runnable command) {
        earlier = usable();
        command.run();
    }

    private void cancel() {
        Calibration latest = gateway.calibration();
        if (latest != null) {
            latest.cancel();
        }
    }

    private @Nullable Calibration usable() {
        Calibration latest = gateway.calibration();
        return (latest != null && !latest.isUnderWay() && latest.model() != null)
                ? latest
                : earlier;
    }

    private synchronized void use() {
        Calibration result = usable();
        Path model = result == null ? null : result.model();
        LiveStream stream = gateway.stream();
        if (model == null || stream == null) {
            throw new Refusal(
                    409,
                    model == null
                            ? "no calibration has finished"
                            : "the sensor has sent nothing yet");
        }
        Takeover next = new Takeover(model, stream);
        stream.watch(next);
        Takeover unwanted = next;
        try {
            gateway.reload(model, config -> config.detectingWith(model));
            unwanted = takeover;
            takeover = next;
        } finally {
            if (unwanted != null) {
                unwanted.stream.unwatch(unwanted);
            }
        }
    }

    Map<String, Object> state() {
        Calibration latest = gateway.calibration(), result = usable();
        Takeover asked = takeover;
        boolean chosen =
                result != null
                        && asked != null
                        && asked.model.equals(result.model())
                        && asked.stream.equals(gateway.stream());
        return Json.object(
                "under_way",
                latest != null && latest.isUnderWay(),
                "adaptable",
                gateway.canAdapt(),
                "usable",
                result != null,
                "message",
                latest == null ? "" : latest.message(),
                "result",
                result == null ? "" : result.message(),
                "use",
                (chosen && asked != null) ? asked.progress() : "no");
    }

    /** Follows a model into use: the next reload is its own, and the one after replaces it. */
    private static final class Takeover implements Observer {
        final Path model;
        final LiveStream stream;
        private final AtomicInteger reloads = new AtomicInteger();

        Takeover(Path model, LiveStream stream) {
            this.model = model;
            this.stream = stream;
        }

        @Override
        public void event(EventSlot event) {
            if (event.kind() == EventKind.RELOAD) {
                reloads.incrementAndGet();
            }
        }

        String progress() {
            return switch (reloads.get()) {
                case 0 -> "pending";
                case 1 -> "running";
                default -> "no";
            };
        }
    }
}
