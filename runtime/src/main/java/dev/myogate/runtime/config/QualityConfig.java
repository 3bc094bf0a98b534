package dev.myogate.runtime.config;

import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a {@code [quality]} table. */
final class QualityConfig {
    static final Keys KEYS =
            Keys.of().with("enabled", true).with("stop_on", List.of("saturated", "lead_off"));

    private QualityConfig() {}

    /** Returns null if quality is not to be checked. */
    static Plan.@Nullable Checks read(Table table, boolean envelope) {
        Table keys = table.expect(KEYS);
        Set<Quality> stopOn = EnumSet.noneOf(Quality.class);
        for (String name : keys.texts("stop_on")) {
            stopOn.add(keys.with("stop_on", name).choice("stop_on", Quality.class));
        }
        stopOn.remove(Quality.GOOD);
        return keys.flag("enabled") ? new Plan.Checks(!envelope, stopOn) : null;
    }
}
