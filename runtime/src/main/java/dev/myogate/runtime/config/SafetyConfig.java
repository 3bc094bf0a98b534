package dev.myogate.runtime.config;

import dev.myogate.runtime.output.SafetyRules;
import dev.myogate.runtime.pipeline.ControlRule;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;
import java.util.Map;

/** Reads the {@code [safety]} table. */
final class SafetyConfig {
    private static final Key<Boolean> ARMED =
            Key.flag("armed", "Whether the gateway starts armed. Disarmed, it moves nothing")
                    .byDefault(true);
    private static final Key<String> ARM =
            Key.text("arm", "The control whose pattern arms it").optional();
    private static final Key<String> DISARM =
            Key.text("disarm", "The control whose pattern disarms it. It may be the same one")
                    .optional();
    private static final Key<Boolean> DRY_RUN =
            Key.flag("dry_run", "Opens nothing that moves, and only shows what would")
                    .byDefault(false);

    static final Keys KEYS = Keys.of(ARMED, ARM, DISARM, DRY_RUN);

    private final Table keys;
    private final SafetyRules rules;

    SafetyConfig(Table table) {
        keys = table.expect(KEYS);
        rules =
                new SafetyRules(
                        keys.get(ARMED),
                        keys.get(ARM, ""),
                        keys.get(DISARM, ""),
                        keys.get(DRY_RUN));
    }

    SafetyRules rules() {
        return rules;
    }

    void requireControlsOf(Plan plan) {
        for (Key<String> key : List.of(ARM, DISARM)) {
            if (!keys.has(key)) {
                continue;
            }
            List<String> patterns =
                    plan.controls().stream()
                            .filter(rule -> rule.when().isPattern() && !rule.toggle())
                            .map(ControlRule::name)
                            .toList();
            if (patterns.isEmpty()) {
                throw keys.error(
                        key,
                        "no control is a plain pattern",
                        "add a [[control]] without toggle, such as one with when = \"long\"");
            }
            keys.indexAmong(key, patterns);
        }
    }

    Map<String, Object> settings() {
        return keys.values();
    }
}
