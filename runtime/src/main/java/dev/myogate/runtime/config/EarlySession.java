package dev.myogate.runtime.config;

import dev.myogate.runtime.settings.Table;
import java.util.List;

/**
 * A session that the first release stored. It spells out every default of its time, but not the
 * keys that came later, so it is given the values that make it replay to its own events.
 */
final class EarlySession {
    private static final List<String> SPELT_AT_TOP =
            List.of("version", "arithmetic", "max_gap", "stage");
    private static final List<String> SPELT_IN_DETECTOR =
            List.of("on_threshold", "off_threshold", "min_on", "min_off");

    private EarlySession() {}

    /** Returns any other config as it is. */
    static Table migrated(Table file) {
        if (!isSession(file) || file.tableOrEmpty("quality").has(QualityConfig.DIAGNOSE)) {
            return file;
        }
        Table changed =
                file.with(
                        "quality",
                        file.tableOrEmpty("quality")
                                .with(QualityConfig.DIAGNOSE.name(), false)
                                .values());
        return file.has("detector")
                ? changed.with(
                        "detector", DetectorConfig.asFirstReleased(file.table("detector")).values())
                : changed;
    }

    private static boolean isSession(Table file) {
        return SPELT_AT_TOP.stream().allMatch(file::has)
                && (file.tableOrEmpty("provenance").has("run")
                        || SPELT_IN_DETECTOR.stream().allMatch(file.tableOrEmpty("detector")::has));
    }
}
