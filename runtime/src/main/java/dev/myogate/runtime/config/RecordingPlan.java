package dev.myogate.runtime.config;

import dev.myogate.drivers.store.Recorder;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A checked {@code [recording]} table.
 *
 * @param folder null if the config names none
 */
public record RecordingPlan(boolean enabled, @Nullable Path folder, Recorder.Retention policy) {
    private static final Keys KEYS =
            Keys.of("folder", "keep")
                    .with("enabled", true)
                    .with("paused", false)
                    .with("rotate", "1 h");

    /** Returns the table with its defaults filled in, and its folder made absolute. */
    static Table complete(Table table) {
        Table keys = table.expect(KEYS);
        return keys.has("folder") ? keys.with("folder", keys.path("folder").toString()) : keys;
    }

    static RecordingPlan read(Table keys, double rateHz) {
        int rotate = keys.length("rotate", rateHz);
        if (rotate < Math.floor(rateHz)) {
            throw keys.error(
                    "rotate",
                    "a file would last less than a second",
                    "give a time such as \"10 min\"");
        }
        return new RecordingPlan(
                keys.flag("enabled"),
                keys.has("folder") ? keys.path("folder") : null,
                new Recorder.Retention(
                        rotate / rateHz,
                        keys.has("keep") ? keys.integer("keep", 1, Integer.MAX_VALUE) : 0,
                        keys.flag("paused")));
    }
}
