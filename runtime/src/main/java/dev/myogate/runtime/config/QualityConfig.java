package dev.myogate.runtime.config;

import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a {@code [quality]} table. */
final class QualityConfig {

    private static final Key<Boolean> ENABLED =
            Key.flag("enabled", "Whether to check at all").byDefault(true);
    private static final Key<List<Quality>> STOP_ON =
            Key.of(
                            "stop_on",
                            new ValueType.ChoiceList<>(
                                    new ValueType.NamedChoice<>(Quality.class), "is unknown"),
                            "The faults that stop a channel from voting. Add `\"motion\"` or `\"hum\"` where a missed activation is better than a false one")
                    .byDefault(List.of("saturated", "lead_off"));

    static final Key<Boolean> DIAGNOSE =
            Key.flag(
                            "diagnose",
                            "Whether to also name heartbeats, stimulation, and a sensor of another kind than the config says")
                    .byDefault(true);
    static final Keys KEYS = Keys.of(ENABLED, STOP_ON, DIAGNOSE);

    private QualityConfig() {}

    /** Returns null if quality is not to be checked. */
    static Plan.@Nullable Checks read(Table table, boolean envelope) {
        Table keys = table.expect(KEYS);
        Set<Quality> stopOn = EnumSet.noneOf(Quality.class);
        stopOn.addAll(keys.get(STOP_ON));
        stopOn.remove(Quality.GOOD);
        return keys.get(ENABLED) ? new Plan.Checks(!envelope, stopOn, keys.get(DIAGNOSE)) : null;
    }
}
