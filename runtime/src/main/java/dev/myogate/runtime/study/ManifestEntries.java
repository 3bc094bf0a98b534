package dev.myogate.runtime.study;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.files.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The lines of a manifest, each a JSON object. {@link StudyLog} gives them their meaning. */
public final class ManifestEntries {
    static final String FORMAT = "myogate manifest";
    static final int VERSION = 1;

    private ManifestEntries() {}

    public static String heading(String run) {
        return Json.of(Json.object("format", FORMAT, "version", VERSION, "run", run));
    }

    /** Holds what an export needs of the study file, which may be elsewhere by then. */
    public static String study(StudyPlan plan) {
        Map<String, Object> instructions = new LinkedHashMap<>();
        plan.tasks()
                .forEach(
                        planned ->
                                instructions.putIfAbsent(planned.task(), planned.instructions()));
        return entry(
                "study",
                Json.object("description", plan.description(), "instructions", instructions));
    }

    public static String stream(StreamFormat format) {
        return entry("stream", Json.object("rate_hz", format.rateHz(), "channels", format.names()));
    }

    public static String participant(Participant participant) {
        return entry("participant", participant.toJson());
    }

    public static String muscles(List<PlacedMuscle> muscles) {
        return entry(
                "muscles",
                Json.object("muscles", muscles.stream().map(PlacedMuscle::toJson).toList()));
    }

    public static String trial(
            String participant, String task, int number, double rateHz, long first, String notes) {
        return entry(
                "trial",
                Json.object(
                        "participant",
                        participant,
                        "task",
                        task,
                        "number",
                        number,
                        "rate_hz",
                        rateHz,
                        "first",
                        first,
                        "notes",
                        notes));
    }

    public static String trialEnd(String name, long end, StudyTrial.@Nullable Maximal maximal) {
        Map<String, Object> fields = Json.object("name", name, "end", end);
        if (maximal != null) {
            fields.put(
                    "maximal",
                    Json.object(
                            "levels",
                            maximal.levels(),
                            "chain",
                            maximal.chain(),
                            "clipped",
                            maximal.clipped()));
        }
        return entry("trial_end", fields);
    }

    public static String review(String name, String notes, boolean discarded) {
        return entry("review", Json.object("name", name, "notes", notes, "discarded", discarded));
    }

    private static String entry(String kind, Map<String, Object> fields) {
        Map<String, Object> entry = Json.object("entry", kind);
        entry.putAll(fields);
        return Json.of(entry);
    }
}
