package dev.myogate.runtime.web;

import static dev.myogate.runtime.web.BodyShape.FLAG;
import static dev.myogate.runtime.web.BodyShape.GAUGE;
import static dev.myogate.runtime.web.BodyShape.NUMBER;
import static dev.myogate.runtime.web.BodyShape.STRING;
import static dev.myogate.runtime.web.BodyShape.WHOLE;
import static dev.myogate.runtime.web.BodyShape.listOf;
import static dev.myogate.runtime.web.BodyShape.object;
import static dev.myogate.runtime.web.BodyShape.oneOf;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.study.RunList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Participants, muscles, trials and maximal contractions; the list of runs; and the clock. */
record StudyRoutes(Gateway gateway) {
    static final BodyShape CLOCK =
            object("unix_s", GAUGE, "origin", oneOf("system", "lent", "synced"), "trusted", FLAG);

    private static final BodyShape MUSCLE =
            object(
                    "channel",
                    STRING,
                    "name",
                    STRING,
                    "side",
                    oneOf("left", "right", ""),
                    "placement",
                    STRING,
                    "level",
                    GAUGE,
                    "peak",
                    GAUGE,
                    "mvc",
                    GAUGE,
                    "mvc_percent",
                    GAUGE,
                    "mvc_trial",
                    STRING,
                    "mvc_clipped",
                    FLAG);
    private static final BodyShape OPEN_TRIAL =
            object("name", STRING, "task", STRING, "elapsed_s", GAUGE);
    private static final BodyShape NEXT =
            object("task", STRING, "repeat", WHOLE, "repeats", WHOLE, "instructions", STRING);
    static final BodyShape STATE =
            object(
                    "name",
                    STRING,
                    "participant",
                    STRING,
                    "trial?",
                    OPEN_TRIAL,
                    "next?",
                    NEXT,
                    "muscles",
                    listOf(MUSCLE));

    private static final BodyShape SEX = oneOf("female", "male", "other"),
            HAND = oneOf("left", "right", "ambidextrous");
    static final BodyShape TRIAL =
            object(
                    "name",
                    STRING,
                    "participant",
                    STRING,
                    "task",
                    STRING,
                    "time_s",
                    NUMBER,
                    "length_s",
                    GAUGE,
                    "notes",
                    STRING,
                    "discarded",
                    FLAG);
    private static final BodyShape STUDY =
            object(
                    "name",
                    STRING,
                    "participant",
                    STRING,
                    "trial?",
                    OPEN_TRIAL,
                    "next?",
                    NEXT,
                    "muscles",
                    listOf(MUSCLE),
                    "participants",
                    listOf(
                            object(
                                    "code",
                                    STRING,
                                    "age?",
                                    NUMBER,
                                    "sex?",
                                    SEX,
                                    "handedness?",
                                    HAND,
                                    "notes?",
                                    STRING,
                                    "done",
                                    listOf(WHOLE))),
                    "plan",
                    listOf(object("task", STRING, "repeats", WHOLE, "instructions", STRING)),
                    "trials",
                    listOf(TRIAL));
    private static final BodyShape RUN =
            object(
                    "name",
                    STRING,
                    "id",
                    STRING,
                    "date",
                    STRING,
                    "unix_s",
                    GAUGE,
                    "clock",
                    oneOf("system", "lent", "synced", "header"),
                    "trusted",
                    FLAG,
                    "participants",
                    listOf(STRING),
                    "length_s",
                    NUMBER,
                    "bytes",
                    WHOLE,
                    "sources",
                    listOf(STRING),
                    "files",
                    listOf(STRING),
                    "trials",
                    listOf(TRIAL));
    private static final BodyShape ENDING = object("notes?", STRING, "discarded?", FLAG);

    void addTo(RouteTable table) {
        table.get(
                "/study",
                "The study's state, with its participants, plan and trials",
                STUDY,
                request -> gateway.study().toJson());
        table.post(
                "/participant",
                "Chooses who is recorded, and notes what is told of them",
                object(
                        "code",
                        STRING,
                        "age?",
                        NUMBER,
                        "sex?",
                        SEX,
                        "handedness?",
                        HAND,
                        "notes?",
                        STRING),
                STATE,
                request -> ask(request, body -> body.choose()));
        table.post(
                "/muscles",
                "Says what channels are placed on. The others keep their muscles",
                object(
                        "muscles",
                        listOf(
                                object(
                                        "channel",
                                        STRING,
                                        "name",
                                        STRING,
                                        "side?",
                                        oneOf("left", "right", ""),
                                        "placement?",
                                        STRING))),
                STATE,
                request -> ask(request, body -> body.place()));
        table.post(
                "/trial/start",
                "Begins a trial: by default the chosen participant's next",
                object("participant?", STRING, "task?", STRING, "notes?", STRING),
                STATE,
                request -> ask(request, body -> body.startTrial()));
        table.post(
                "/trial/stop",
                "Ends the trial",
                ENDING,
                STATE,
                request -> ask(request, body -> body.stop()));
        table.post(
                "/trial/review",
                "Changes the notes of a trial, by default the latest, or whether it counts",
                object("trial?", STRING, "notes?", STRING, "discarded?", FLAG),
                STATE,
                request -> ask(request, body -> body.review()));
        table.post(
                "/mvc/start",
                "Begins a maximal contraction of some channels, by default all",
                object("participant?", STRING, "channels?", listOf(STRING), "notes?", STRING),
                STATE,
                request -> ask(request, body -> body.startMaximal()));
        table.post(
                "/mvc/stop",
                "Ends it, as /trial/stop does",
                ENDING,
                STATE,
                request -> ask(request, body -> body.stop()));
        table.get(
                "/runs",
                "The folder's runs and their trials, oldest first",
                listOf(RUN),
                request -> runs());
        table.post(
                "/clock",
                "Lends the gateway a clock, which dates the whole run",
                object("unix_ms", NUMBER, "round_trip_ms?", NUMBER),
                CLOCK,
                request -> ask(request, body -> body.lendClock()));
    }

    /** A mistake in a body is told with its key. */
    private Object ask(Exchange request, Function<StudyRequests, Object> command)
            throws IOException {
        try {
            return command.apply(new StudyRequests(gateway, request.text()));
        } catch (InputException e) {
            throw new Refusal(400, e.place() + ": " + e.getMessage() + "; " + e.remedy());
        }
    }

    private List<Map<String, Object>> runs() {
        Path folder = gateway.folder();
        return (folder == null || !Files.isDirectory(folder))
                ? List.of()
                : new RunList(folder).toJson();
    }
}
