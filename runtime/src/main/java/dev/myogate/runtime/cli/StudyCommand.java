package dev.myogate.runtime.cli;

import static dev.myogate.drivers.support.InputException.printable;

import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.time.ClockOrigin;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.settings.JsonTable;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.ScopeType;

@Command(
        name = "study",
        description = {
            "Run a study on a gateway that is running: participants, muscles and trials.",
            "Each action has its own --help."
        },
        synopsisSubcommandLabel = "ACTION",
        commandListHeading = "%nActions:%n",
        footer = {
            "%nExample:",
            "  myogate study start P01 walk",
            "  myogate study stop --notes 'tripped once'"
        })
final class StudyCommand {
    private static final int ROUND_TRIPS = 5, FIRST_TRIP_MILLIS = 1000;

    @ParentCommand Main main;

    @Option(
            names = "--url",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "The gateway's page; http://127.0.0.1:8750 by default.")
    String url = "http://127.0.0.1:8750";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "A file with its token, in place of MYOGATE_TOKEN.")
    @Nullable Path tokenFile;

    @Command(
            description = "Show the participant, the trial, what is next, and each muscle's level.")
    void status(
            @Option(names = "--json", description = "Print all of the study as JSON.")
                    boolean json) {
        String study = client().get("/study");
        if (json) {
            print(List.of(study));
        } else {
            show(study, true);
        }
    }

    @Command(description = "Choose who is recorded.")
    void participant(
            @Parameters(paramLabel = "CODE", description = "Letters and digits, and never a name.")
                    String code,
            @Option(names = "--age", paramLabel = "YEARS", description = "The age.")
                    @Nullable Double age,
            @Option(names = "--sex", paramLabel = "SEX", description = "female, male or other.")
                    @Nullable String sex,
            @Option(
                            names = "--handedness",
                            paramLabel = "HAND",
                            description = "left, right or ambidextrous.")
                    @Nullable String hand,
            @Option(
                            names = "--notes",
                            paramLabel = "TEXT",
                            description = "Anything else. It is never exported.")
                    @Nullable String notes) {
        show(
                client().post(
                                "/participant",
                                given(
                                        "code",
                                        code,
                                        "age",
                                        age,
                                        "sex",
                                        sex,
                                        "handedness",
                                        hand,
                                        "notes",
                                        notes)),
                false);
    }

    @Command(description = "Say what a channel is placed on.")
    void muscle(
            @Parameters(index = "0", paramLabel = "CHANNEL", description = "The channel's name.")
                    String channel,
            @Parameters(index = "1", paramLabel = "MUSCLE", description = "The muscle's name.")
                    String name,
            @Option(names = "--side", paramLabel = "SIDE", description = "left or right.")
                    @Nullable String side,
            @Option(
                            names = "--placement",
                            paramLabel = "TEXT",
                            description = "Where the electrodes are.")
                    @Nullable String placement) {
        show(
                client().post(
                                "/muscles",
                                given(
                                        "muscles",
                                        List.of(
                                                given(
                                                        "channel",
                                                        channel,
                                                        "name",
                                                        name,
                                                        "side",
                                                        side,
                                                        "placement",
                                                        placement)))),
                true);
    }

    @Command(description = "Begin a trial.")
    void start(
            @Parameters(
                            index = "0",
                            arity = "0..1",
                            paramLabel = "CODE",
                            description = "The participant; by default the chosen one.")
                    @Nullable String code,
            @Parameters(
                            index = "1",
                            arity = "0..1",
                            paramLabel = "TASK",
                            description = "By default the study file's next.")
                    @Nullable String task,
            @Option(names = "--notes", paramLabel = "TEXT", description = "Notes on the trial.")
                    @Nullable String notes) {
        show(
                client().post(
                                "/trial/start",
                                given("participant", code, "task", task, "notes", notes)),
                false);
    }

    @Command(description = "Begin a maximal contraction, which stop ends.")
    void mvc(
            @Parameters(
                            paramLabel = "CHANNEL",
                            arity = "0..*",
                            description = "The channels that it is for; by default all.")
                    @Nullable List<String> channels) {
        show(client().post("/mvc/start", given("channels", channels)), false);
    }

    @Command(description = "End the trial.")
    void stop(
            @Option(names = "--notes", paramLabel = "TEXT", description = "Notes on the trial.")
                    @Nullable String notes,
            @Option(
                            names = "--discard",
                            description =
                                    "It does not count, and is not exported. Its samples stay.")
                    boolean discard) {
        show(client().post("/trial/stop", given("notes", notes, "discarded", discard)), true);
    }

    @Command(description = "Change a trial's notes, or whether it counts.")
    void review(
            @Parameters(
                            arity = "0..1",
                            paramLabel = "TRIAL",
                            description = "Its name; by default the latest.")
                    @Nullable String trial,
            @Option(names = "--notes", paramLabel = "TEXT", description = "In place of its notes.")
                    @Nullable String notes,
            @Option(names = "--discard", description = "It does not count.") boolean discard,
            @Option(names = "--keep", description = "It counts after all.") boolean keep) {
        if (discard && keep) {
            throw new InputException("--keep", "--discard says the opposite", "give one of them");
        }
        show(
                client().post(
                                "/trial/review",
                                given(
                                        "trial",
                                        trial,
                                        "notes",
                                        notes,
                                        "discarded",
                                        (discard || keep) ? discard : null)),
                false);
    }

    @Command(description = "Mark this moment.")
    void marker(@Parameters(paramLabel = "TEXT", description = "The marker's text.") String text) {
        client().post("/marker", text);
    }

    @Command(description = "Stop the recording, and any trial.")
    void pause() {
        client().post("/recording", "stop");
    }

    @Command(description = "Start the recording again.")
    void resume() {
        client().post("/recording", "start");
    }

    @Command(
            description = "Lend the gateway this computer's clock, which then dates the whole run.")
    void clock() {
        GatewayClient gateway = client();
        long quickest = Long.MAX_VALUE;
        for (int i = 0; i < ROUND_TRIPS; i++) {
            long began = System.nanoTime();
            gateway.get("/status");
            quickest = Math.min(quickest, System.nanoTime() - began);
        }
        // The first time loads code on both sides, and so takes longer than a round trip.
        lend(gateway, FIRST_TRIP_MILLIS);
        boolean taken =
                lend(gateway, quickest / 1e6).holds(Key.text("origin", ""), ClockOrigin.LENT.key());
        print(
                List.of(
                        taken
                                ? "the gateway's times now follow this clock"
                                : "the gateway's own clock is synchronised, and stays in use"));
    }

    private static Table lend(GatewayClient gateway, double roundTripMillis) {
        return JsonTable.parse(
                gateway.post(
                        "/clock",
                        given(
                                "round_trip_ms",
                                roundTripMillis,
                                "unix_ms",
                                System.currentTimeMillis())),
                "answer");
    }

    private GatewayClient client() {
        return new GatewayClient(url, tokenFile);
    }

    /** Takes keys and values in turn, and leaves out those that were not given. */
    private static Map<String, Object> given(@Nullable Object... keysAndValues) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            Object value = keysAndValues[i + 1];
            if (value != null) {
                fields.put(String.valueOf(keysAndValues[i]), value);
            }
        }
        return fields;
    }

    private void show(String answer, boolean withMuscles) {
        Table state = JsonTable.parse(answer, url);
        List<String> lines = new ArrayList<>();
        lines.add(
                "participant: "
                        + (text(state, "participant").isEmpty()
                                ? "none chosen"
                                : text(state, "participant")));
        if (state.has("trial")) {
            lines.add("under way: " + text(state.table("trial"), "name"));
        }
        if (state.has("next")) {
            Table next = state.table("next");
            lines.add(
                    "next: %s, %s of %s  %s"
                            .formatted(
                                    text(next, "task"),
                                    text(next, "repeat"),
                                    text(next, "repeats"),
                                    text(next, "instructions")));
        }
        if (withMuscles) {
            state.get(Key.tables("muscles", "")).stream()
                    .filter(muscle -> muscle.has("mvc") || !text(muscle, "name").isEmpty())
                    .map(StudyCommand::describe)
                    .forEach(lines::add);
        }
        print(lines);
    }

    private static String describe(Table muscle) {
        String place =
                (text(muscle, "channel")
                                + " "
                                + (text(muscle, "side") + " " + text(muscle, "name")).strip())
                        .strip();
        if (!muscle.has("mvc")) {
            return place + ": no maximal contraction yet";
        }
        return "%s: %s of %s in %s%s"
                .formatted(
                        place,
                        muscle.has("mvc_percent")
                                ? text(muscle, "mvc_percent") + "%"
                                : "no signal, out",
                        text(muscle, "mvc"),
                        text(muscle, "mvc_trial"),
                        text(muscle, "mvc_clipped").equals("true")
                                ? ", which clipped: lower the gain and repeat it"
                                : "");
    }

    private static String text(Table table, String key) {
        return String.valueOf(table.values().getOrDefault(key, ""));
    }

    private void print(List<String> lines) {
        LineWriter out = new LineWriter("stdout", main.stdout);
        for (String line : lines) {
            out.line().append(printable(line).stripTrailing());
            out.endLine();
        }
        out.flush();
    }
}
