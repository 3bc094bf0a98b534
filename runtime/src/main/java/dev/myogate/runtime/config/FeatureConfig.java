package dev.myogate.runtime.config;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.FeatureType;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Spelling;
import dev.myogate.runtime.settings.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads a {@code [features]} table. */
final class FeatureConfig {
    /** What {@code features} writes when it is not told. */
    static final List<String> CLASSIC =
            List.of("iemg", "mav", "rms", "wl", "std", "zc", "ssc", "wamp", "mnf", "mdf", "wcm");

    private static final String ACTIVITY = FeatureType.ACTIVITY.key();
    private static final String WAMP_THRESHOLD = "wamp_threshold";

    private FeatureConfig() {}

    /**
     * Fills in the defaults: short steps for the activity features, and a usual window for the
     * rest.
     */
    static Table complete(Table table) {
        List<String> use = table.has("use") ? table.texts("use") : List.of(ACTIVITY);
        Keys keys =
                Keys.of("input", WAMP_THRESHOLD)
                        .with("use", use)
                        .with("window", use.equals(List.of(ACTIVITY)) ? "5 ms" : "200 ms")
                        .with("step", use.contains(ACTIVITY) ? "5 ms" : "50 ms");
        return table.expect(
                use.contains(FeatureType.WAMP.key()) ? keys.with(WAMP_THRESHOLD, "auto") : keys);
    }

    /** Gives a table that names no features those that tell gestures apart best. */
    static Table forGestures(Table table) {
        return table.has("use")
                ? table
                : table.with("use", List.of("logmav", "logcov"))
                        .with("window", table.values().getOrDefault("window", "250 ms"));
    }

    static FeatureSet read(Table table, double rateHz) {
        Table keys = complete(table);
        List<String> known = Arrays.stream(FeatureType.values()).map(FeatureType::key).toList();
        List<FeatureType> use = new ArrayList<>();
        for (String name : keys.texts("use")) {
            if (!known.contains(name)) {
                throw keys.error(
                        "use", quote(name) + " is not a feature", Spelling.remedy(name, known));
            }
            use.add(FeatureType.valueOf(name.toUpperCase(Locale.ROOT)));
        }
        double threshold = keys.has(WAMP_THRESHOLD) ? keys.numberOrNaN(WAMP_THRESHOLD) : Double.NaN;
        return keys.build(
                () ->
                        new FeatureSet(
                                use,
                                keys.length("window", rateHz),
                                keys.length("step", rateHz),
                                threshold,
                                rateHz));
    }
}
