package dev.myogate.runtime.config;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads an {@code [effort]} table. */
final class EffortConfig {

    private static final Key<List<Double>> REST =
            Key.of(
                            "rest",
                            new ValueType.NumberOrList(),
                            "The signal's `mav` at rest: one number, or one for each channel")
                    .limitedTo("0 or more")
                    .optional("what `calibrate` measured");
    private static final Key<List<Double>> FULL =
            Key.of(
                            "full",
                            new ValueType.NumberOrList(),
                            "The signal's `mav` at full effort: one number, or one for each channel")
                    .limitedTo("above `rest`")
                    .optional("what `calibrate` measured");
    private static final Key<Length> SMOOTHING =
            Key.length("smoothing", Range.ANY, "The time constant").byDefault("150 ms");
    private static final Key<Length> STEP =
            Key.length(
                            "step",
                            Range.ANY,
                            "The least length between events. A fall to 0 does not wait")
                    .byDefault("50 ms");
    private static final Key<Boolean> EVENTS =
            Key.flag(
                            "events",
                            "Whether effort is reported. Without that, the levels serve only `detector.min_effort`")
                    .implying(true);

    static final Keys KEYS = Keys.of(REST, FULL, SMOOTHING, STEP, EVENTS);

    /** In a calibrated model alone: the level of each gesture at full effort. */
    private static final String BY_GESTURE = "by_gesture";

    private EffortConfig() {}

    static boolean hasLevels(Table table) {
        return table.has(REST) && table.has(FULL);
    }

    /** Returns null if the table turns the events off. */
    static Plan.@Nullable Effort reported(Table table, Table calibrated, double rateHz) {
        Plan.Effort effort = read(table, calibrated, rateHz);
        return table.get(EVENTS) ? effort : null;
    }

    /** Levels that the table leaves out are those that a calibrated model carries. */
    static Plan.Effort read(Table table, Table calibrated, double rateHz) {
        Table keys = table.without(BY_GESTURE).expect(KEYS);
        List<Double> rest = levels(keys, calibrated, REST), full = levels(keys, calibrated, FULL);
        if (rest.size() != full.size() && rest.size() > 1 && full.size() > 1) {
            throw keys.error(
                    FULL,
                    "it has " + full.size() + " levels, and rest has " + rest.size(),
                    "give one number, or one for each channel");
        }
        Plan.Effort effort =
                new Plan.Effort(
                        rest,
                        full,
                        Math.max(1, keys.get(SMOOTHING).samplesAt(rateHz)),
                        keys.get(STEP).samplesAt(rateHz));
        for (int channel = 0; channel < effort.channels(); channel++) {
            if (!(effort.rest(channel) >= 0
                    && effort.full(channel) > effort.rest(channel)
                    && effort.full(channel) <= StreamFormat.MAX_MAGNITUDE)) {
                throw keys.error(
                        FULL,
                        "the levels do not rise from rest to full",
                        "make rest 0 or more, and full larger");
            }
        }
        return effort;
    }

    /**
     * Returns for each class what its share of the common full level must be multiplied by, to be a
     * share of its own. Levels that a config gives hold for all gestures.
     */
    static List<Double> gains(@Nullable Table table, Table calibrated, List<String> classes) {
        if (!hasLevels(calibrated) || (table != null && (table.has(FULL) || table.has(REST)))) {
            return classes.stream().map(name -> 1.0).toList();
        }
        double rest = calibrated.get(REST).get(0), full = calibrated.get(FULL).get(0);
        Map<String, Object> own = calibrated.tableOrEmpty(BY_GESTURE).values();
        return classes.stream()
                .map(
                        name ->
                                (own.get(name) instanceof Number level
                                                && level.doubleValue() > rest)
                                        ? (full - rest) / (level.doubleValue() - rest)
                                        : 1.0)
                .toList();
    }

    private static List<Double> levels(Table keys, Table calibrated, Key<List<Double>> key) {
        Table source = keys.has(key) ? keys : calibrated;
        if (!source.has(key)) {
            throw keys.error(
                    key,
                    "the key is missing, and the model carries no such level",
                    "run calibrate; or give the mav feature at rest and at full effort");
        }
        return source.get(key);
    }
}
