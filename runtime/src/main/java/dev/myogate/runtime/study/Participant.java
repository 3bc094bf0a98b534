package dev.myogate.runtime.study;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Someone who is recorded, known by a code.
 *
 * @param details those of age, sex, handedness and notes that were given
 */
public record Participant(String code, Map<String, Object> details) {
    private enum StatedSex {
        FEMALE,
        MALE,
        OTHER
    }

    private enum Handedness {
        LEFT,
        RIGHT,
        AMBIDEXTROUS
    }

    private static final Key<String> CODE = Key.text("code", "Up to 24 letters and digits");
    private static final Key<Double> AGE =
            Key.number("age", new Range(0, 130), "The age").in("years").optional();
    private static final Key<StatedSex> SEX =
            Key.choice("sex", StatedSex.class, "The sex").optional();
    private static final Key<Handedness> HANDEDNESS =
            Key.choice("handedness", Handedness.class, "The preferred hand").optional();
    private static final Key<String> NOTES =
            Key.text("notes", "Anything else. It is never exported").optional();
    public static final Keys KEYS = Keys.of(CODE, AGE, SEX, HANDEDNESS, NOTES);

    public static Participant of(Table table) {
        Table keys = table.expect(KEYS);
        Stream.of(AGE, SEX, HANDEDNESS).filter(keys::has).forEach(keys::get);
        Table details =
                keys.has(NOTES)
                        ? keys.with(
                                NOTES.name(), StudyTexts.line(keys, NOTES, StudyTexts.MAX_NOTES))
                        : keys;
        return new Participant(
                StudyTexts.code(keys, CODE, keys.get(CODE)), details.without(CODE.name()).values());
    }

    /** Returns this one with the details that a later entry gave. */
    Participant updated(Participant later) {
        Map<String, Object> all = new LinkedHashMap<>(details);
        all.putAll(later.details());
        return new Participant(code, all);
    }

    public Map<String, Object> toJson() {
        Map<String, Object> json = Json.object("code", code);
        json.putAll(details);
        return json;
    }
}
