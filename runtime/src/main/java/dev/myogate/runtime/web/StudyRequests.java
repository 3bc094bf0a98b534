package dev.myogate.runtime.web;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.settings.JsonTable;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.study.Participant;
import dev.myogate.runtime.study.PlacedMuscle;
import dev.myogate.runtime.study.StudyTexts;
import dev.myogate.runtime.study.StudyTrial;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the bodies of the study's and the clock's routes. It is loaded with the first of them. */
final class StudyRequests {
    private static final Key<String> PARTICIPANT = Key.text("participant", "").optional();
    private static final Key<String> TASK = Key.text("task", "").optional();
    private static final Key<String> NOTES = Key.text("notes", "").optional();
    private static final Key<String> TRIAL = Key.text("trial", "").optional();
    private static final Key<Boolean> DISCARDED = Key.flag("discarded", "").optional();
    private static final Key<List<String>> CHANNELS = Key.texts("channels", "").optional();
    private static final Key<List<Table>> MUSCLES = Key.tables("muscles", "");

    /** From 2020 to the last year that a BDF header can hold. */
    private static final Key<Double> UNIX_MS =
            Key.number("unix_ms", new Range(1.5778e12, 3.629e12), "");

    private static final Key<Double> ROUND_TRIP_MS =
            Key.number("round_trip_ms", new Range(0, 5000), "").optional();

    /** What a message is taken to be out by, if its sender did not time the way there and back. */
    private static final double UNTIMED_SECONDS = 0.25;

    private final Gateway gateway;
    private final Table body;

    StudyRequests(Gateway gateway, String text) {
        this.gateway = gateway;
        body = JsonTable.parse(text, "request");
    }

    Map<String, Object> choose() {
        gateway.study().choose(Participant.of(body));
        return state();
    }

    Map<String, Object> place() {
        gateway.study().place(PlacedMuscle.listOf(body.expect(Keys.of(MUSCLES)).get(MUSCLES)));
        return state();
    }

    Map<String, Object> startTrial() {
        body.expect(Keys.of(PARTICIPANT, TASK, NOTES));
        return start(body.has(TASK) ? StudyTexts.name(body, TASK) : "");
    }

    Map<String, Object> startMaximal() {
        body.expect(Keys.of(PARTICIPANT, CHANNELS, NOTES));
        return start(StudyTrial.MVC);
    }

    private Map<String, Object> start(String task) {
        String code =
                body.has(PARTICIPANT)
                        ? StudyTexts.code(body, PARTICIPANT, body.get(PARTICIPANT))
                        : "";
        gateway.study()
                .start(
                        code,
                        task,
                        Objects.requireNonNullElse(notes(), ""),
                        body.get(CHANNELS, List.of()));
        return state();
    }

    Map<String, Object> stop() {
        body.expect(Keys.of(NOTES, DISCARDED));
        gateway.study().stop(notes(), body.get(DISCARDED, false));
        return state();
    }

    Map<String, Object> review() {
        body.expect(Keys.of(TRIAL, NOTES, DISCARDED));
        gateway.study()
                .review(
                        body.get(TRIAL, ""),
                        notes(),
                        body.has(DISCARDED) ? body.get(DISCARDED) : null);
        return state();
    }

    private @Nullable String notes() {
        return body.has(NOTES) ? StudyTexts.line(body, NOTES, StudyTexts.MAX_NOTES) : null;
    }

    private Map<String, Object> state() {
        return gateway.study().status().toJson();
    }

    /** The message is taken to have been half a round trip on its way. */
    Map<String, Object> lendClock() {
        body.expect(Keys.of(UNIX_MS, ROUND_TRIP_MS));
        double way = body.get(ROUND_TRIP_MS, 0.0) / 2000;
        return gateway.lendClock(
                        body.get(UNIX_MS) / 1000 + way,
                        body.has(ROUND_TRIP_MS) ? way : UNTIMED_SECONDS)
                .toJson();
    }
}
