package dev.myogate.runtime.study;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.settings.ConfigFile;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A checked study file: who and what is to be recorded.
 *
 * @param description what an export says of the study: the file's other keys
 */
public record StudyPlan(
        Map<String, Object> description,
        List<String> participants,
        List<PlacedMuscle> muscles,
        List<PlannedTask> tasks) {
    /** A task that each participant is to do so many times. */
    public record PlannedTask(String task, int repeats, String instructions) {}

    public static final StudyPlan NONE = new StudyPlan(Map.of(), List.of(), List.of(), List.of());

    static final Key<String> NAME = Key.text("name", "The study's name").optional();
    static final Key<List<String>> AUTHORS =
            Key.texts("authors", "Who to credit in an export").optional();
    static final Key<Integer> MAINS =
            Key.oneOf("mains", List.of(50, 60), "The frequency of the mains where it is recorded")
                    .in("Hz")
                    .optional("unknown");
    static final Key<String> REFERENCE =
            Key.text("reference", "What each channel is measured against, such as `\"Bipolar\"`")
                    .optional("unknown");
    static final Key<String> GROUND =
            Key.text("ground", "Where the ground electrode is").optional("unknown");
    private static final Key<List<String>> PARTICIPANTS =
            Key.texts("participants", "The codes of those who are expected. Others can be added")
                    .optional();
    private static final Key<List<Table>> MUSCLES =
            Key.of(
                            "muscle",
                            new ValueType.TableList(PlacedMuscle.KEYS),
                            "What each channel is placed on")
                    .optional();
    private static final Key<String> TASK = Key.text("task", "What is done");
    private static final Key<Integer> REPEATS =
            Key.whole("repeats", new Range(1, 1000), "How many times").byDefault(1);
    private static final Key<String> INSTRUCTIONS =
            Key.text("instructions", "What the participant is told").optional();
    private static final Key<List<Table>> TRIALS =
            Key.of(
                            "trial",
                            new ValueType.TableList(Keys.of(TASK, REPEATS, INSTRUCTIONS)),
                            "What each participant is to do, in order. The task `mvc` is a maximal contraction")
                    .optional();
    public static final Keys KEYS =
            Keys.of(
                    ConfigFile.FORMAT,
                    NAME,
                    AUTHORS,
                    MAINS,
                    REFERENCE,
                    GROUND,
                    PARTICIPANTS,
                    MUSCLES,
                    TRIALS);

    public static StudyPlan read(Path file) {
        Table keys = ConfigFile.versioned(ConfigFile.read(file)).expect(KEYS);
        Stream.of(NAME, AUTHORS, MAINS, REFERENCE, GROUND).filter(keys::has).forEach(keys::get);
        List<String> codes = keys.get(PARTICIPANTS, List.of());
        codes.forEach(code -> StudyTexts.code(keys, PARTICIPANTS, code));
        List<PlannedTask> tasks =
                keys.get(TRIALS, List.of()).stream()
                        .map(
                                trial ->
                                        new PlannedTask(
                                                StudyTexts.name(trial, TASK),
                                                trial.get(REPEATS),
                                                StudyTexts.line(
                                                        trial, INSTRUCTIONS, StudyTexts.MAX_NOTES)))
                        .toList();
        Table description =
                keys.without(
                        ConfigFile.FORMAT.name(),
                        PARTICIPANTS.name(),
                        MUSCLES.name(),
                        TRIALS.name());
        return new StudyPlan(
                description.values(),
                codes,
                PlacedMuscle.listOf(keys.get(MUSCLES, List.of())),
                tasks);
    }

    public String name() {
        return String.valueOf(description.getOrDefault(NAME.name(), ""));
    }

    /**
     * Returns how many of each planned task's repeats a participant has done. A task that is listed
     * twice fills its earlier place first.
     */
    public List<Integer> done(String participant, Collection<StudyTrial> trials) {
        List<StudyTrial> left = new ArrayList<>(trials);
        left.removeIf(
                trial -> trial.discarded() || !trial.participant().equalsIgnoreCase(participant));
        List<Integer> done = new ArrayList<>();
        for (PlannedTask planned : tasks) {
            List<StudyTrial> own =
                    left.stream()
                            .filter(trial -> trial.isOf(participant, planned.task()))
                            .limit(planned.repeats())
                            .toList();
            left.removeAll(own);
            done.add(own.size());
        }
        return done;
    }
}
