package dev.myogate.runtime.config;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.Arrays;
import java.util.List;

/** Reads an {@code [effort]} table. */
final class EffortConfig {
    static final Keys KEYS =
            Keys.of("rest", "full").with("smoothing", "150 ms").with("step", "50 ms");

    private EffortConfig() {}

    /** Levels that the table leaves out are those that a calibrated model carries. */
    static Plan.Effort read(Table table, Table calibrated, double rateHz) {
        Table keys = table.expect(KEYS);
        List<Double> rest = levels(keys, calibrated, "rest"),
                full = levels(keys, calibrated, "full");
        if (rest.size() != full.size() && rest.size() > 1 && full.size() > 1) {
            throw keys.error(
                    "full",
                    "it has " + full.size() + " levels, and rest has " + rest.size(),
                    "give one number, or one for each channel");
        }
        Plan.Effort effort =
                new Plan.Effort(
                        rest,
                        full,
                        Math.max(1, keys.length("smoothing", rateHz)),
                        keys.length("step", rateHz));
        for (int channel = 0; channel < effort.channels(); channel++) {
            if (!(effort.rest(channel) >= 0
                    && effort.full(channel) > effort.rest(channel)
                    && effort.full(channel) <= StreamFormat.MAX_MAGNITUDE)) {
                throw keys.error(
                        "full",
                        "the levels do not rise from rest to full",
                        "make rest 0 or more, and full larger");
            }
        }
        return effort;
    }

    private static List<Double> levels(Table keys, Table calibrated, String key) {
        Table source = keys.has(key) ? keys : calibrated;
        if (!source.has(key)) {
            throw keys.error(
                    key,
                    "the key is missing, and the model carries no such level",
                    "run calibrate; or give the mav feature at rest and at full effort");
        }
        return source.values().get(key) instanceof List<?> list && !list.isEmpty()
                ? Arrays.stream(source.numbers(key)).boxed().toList()
                : List.of(source.number(key));
    }
}
