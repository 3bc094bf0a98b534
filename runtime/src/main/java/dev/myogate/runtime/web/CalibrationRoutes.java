package dev.myogate.runtime.web;

import static dev.myogate.runtime.web.BodyShape.FLAG;
import static dev.myogate.runtime.web.BodyShape.NONE;
import static dev.myogate.runtime.web.BodyShape.NUMBER;
import static dev.myogate.runtime.web.BodyShape.STRING;
import static dev.myogate.runtime.web.BodyShape.TEXT;
import static dev.myogate.runtime.web.BodyShape.WHOLE;
import static dev.myogate.runtime.web.BodyShape.object;
import static dev.myogate.runtime.web.BodyShape.oneOf;
import static java.util.Objects.requireNonNull;

import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.gateway.InUse;
import dev.myogate.runtime.learn.Calibration;
import dev.myogate.runtime.learn.Prompt;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Calibrations. */
record CalibrationRoutes(Gateway gateway) {
    static final BodyShape STATE =
            object(
                    "under_way",
                    FLAG,
                    "adaptable",
                    FLAG,
                    "usable",
                    FLAG,
                    "message",
                    STRING,
                    "result",
                    STRING,
                    "use",
                    oneOf("no", "pending", "running"),
                    "cue?",
                    object(
                            "phase",
                            oneOf("ready", "hold", "relax", "again", "fitting"),
                            "step",
                            WHOLE,
                            "steps",
                            WHOLE,
                            "gesture",
                            STRING,
                            "text",
                            STRING,
                            "seconds",
                            NUMBER));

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
                request -> gateway.calibrations().adapt());
        table.post("/calibration/cancel", "Ends the one under way", NONE, request -> cancel());
        table.post(
                "/calibration/use",
                "Takes the latest usable model, and keeps it",
                NONE,
                request -> gateway.calibrations().use());
    }

    private void calibrate(String gestures) {
        gateway.calibrations()
                .calibrate(
                        Arrays.stream(gestures.split(",", -1))
                                .map(String::strip)
                                .filter(name -> !name.isEmpty())
                                .toList());
    }

    private void cancel() {
        Calibration latest = gateway.calibrations().latest();
        if (latest != null) {
            latest.cancel();
        }
    }

    Map<String, Object> state() {
        Calibration latest = gateway.calibrations().latest(),
                result = gateway.calibrations().usable();
        Map<String, Object> json =
                Json.object(
                        "under_way",
                        latest != null && latest.isUnderWay(),
                        "adaptable",
                        gateway.calibrations().canAdapt(),
                        "usable",
                        result != null,
                        "message",
                        latest == null ? "" : latest.message(),
                        "result",
                        result == null ? "" : result.message(),
                        "use",
                        use(result == null ? null : result.model()));
        Prompt prompt = latest == null ? null : latest.prompt();
        if (prompt != null) {
            json.put("cue", prompt.toJson());
        }
        return json;
    }

    private String use(@Nullable Path file) {
        InUse parts = file == null ? null : gateway.inUse();
        InUse.ModelInUse model = parts == null ? null : parts.model();
        if (file == null
                || model == null
                || !requireNonNull(file.getParent()).endsWith(model.part().id())) {
            return "no";
        }
        return model.part().pending() ? "pending" : "running";
    }
}
