package dev.myogate.runtime.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.acquire.TriggerRule;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.util.List;
import java.util.Map;

/** Reads the {@code [[trigger]]} tables. */
final class TriggerConfig {
    private static final int MAX_TRIGGERS = 16, MAX_TEXT_BYTES = 100;

    private static final Key<String> CHANNEL =
            Key.text(
                            "channel",
                            "A spare channel of the source. It is recorded, and kept from the detector")
                    .optional();
    private static final Key<Double> THRESHOLD =
            Key.number(
                            "threshold",
                            Range.ANY,
                            "The value from which that channel is high, in its unit")
                    .optional("a channel needs one");
    private static final Key<Integer> PIN =
            Key.whole(
                            "pin",
                            new Range(0, 511),
                            "In place of `channel`: a line, by its GPIO number. It is pulled up for a falling edge, and otherwise down. Pi only")
                    .optional();
    private static final Key<TriggerRule.TriggerEdge> EDGE =
            Key.choice(
                            "edge",
                            TriggerRule.TriggerEdge.class,
                            "Which changes become markers. With both, `high` or `low` follows the text")
                    .byDefault("rising");
    private static final Key<Integer> DEBOUNCE =
            Key.of(
                            "debounce",
                            new ValueType.Milliseconds(new Range(0, 10)),
                            "How long the level before an edge must have lasted")
                    .byDefault("5 ms");
    private static final Key<String> TEXT =
            Key.text("text", "The marker's text").byDefault("trigger");
    static final Keys KEYS = Keys.of(CHANNEL, THRESHOLD, PIN, EDGE, DEBOUNCE, TEXT);

    private TriggerConfig() {}

    static List<TriggerRule> read(List<Table> tables) {
        if (tables.size() > MAX_TRIGGERS) {
            throw tables.get(0)
                    .error(
                            TEXT,
                            "there are " + tables.size() + " triggers",
                            "use at most " + MAX_TRIGGERS);
        }
        return tables.stream().map(table -> rule(table.expect(KEYS))).toList();
    }

    static List<Map<String, Object>> settings(List<Table> tables) {
        return tables.stream().map(table -> table.expect(KEYS).values()).toList();
    }

    private static TriggerRule rule(Table keys) {
        if (keys.has(CHANNEL) == keys.has(PIN)) {
            throw keys.error(
                    CHANNEL,
                    "one of channel and pin is needed",
                    "give channel for a spare input of the source, or pin for a GPIO line");
        }
        if (keys.has(PIN) && keys.has(THRESHOLD)) {
            throw keys.error(THRESHOLD, "a pin is only high or low", "remove the threshold");
        }
        if (keys.get(TEXT).getBytes(UTF_8).length > MAX_TEXT_BYTES) {
            throw keys.error(TEXT, "it is too long", "keep it to " + MAX_TEXT_BYTES + " bytes");
        }
        return new TriggerRule(
                keys.get(CHANNEL, ""),
                keys.get(PIN, -1),
                keys.has(CHANNEL) ? keys.get(THRESHOLD) : 0,
                keys.get(EDGE),
                keys.get(DEBOUNCE) / 1000.0,
                keys.get(TEXT));
    }
}
