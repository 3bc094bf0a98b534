package dev.myogate.runtime.config;

import static dev.myogate.drivers.InputException.quote;

import dev.myogate.kernels.features.FeatureSet;
import java.util.List;

/** Reads a {@code [features]} table. */
final class FeatureConfig {
    private FeatureConfig() {}

    /**
     * Fills in the defaults: short steps for the activity features, and a usual window for the
     * rest.
     */
    static Table complete(Table table) {
        List<String> activity = List.of(FeatureSet.ACTIVITY);
        boolean onlyActivity = !table.has("use") || table.texts("use").equals(activity);
        boolean anyActivity = onlyActivity || table.texts("use").contains(FeatureSet.ACTIVITY);
        return table.expect(
                Keys.of("input")
                        .with("use", activity)
                        .with("window", onlyActivity ? "5 ms" : "200 ms")
                        .with("step", anyActivity ? "5 ms" : "50 ms"));
    }

    static FeatureSet read(Table table, double rateHz) {
        Table keys = complete(table);
        for (String name : keys.texts("use")) {
            if (!FeatureSet.names().contains(name)) {
                throw keys.error(
                        "use",
                        quote(name) + " is not a feature",
                        Spelling.remedy(name, FeatureSet.names()));
            }
        }
        return keys.build(
                () ->
                        new FeatureSet(
                                keys.texts("use"),
                                keys.length("window", rateHz),
                                keys.length("step", rateHz),
                                rateHz));
    }
}
