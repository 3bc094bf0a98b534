package dev.myogate.runtime.config;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.pipeline.ControlRule;
import dev.myogate.runtime.pipeline.ControlRule.When;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the {@code [[control]]} tables. */
final class ControlConfig {
    private static final int MAX_CONTROLS = 64, MAX_MODES = 16;

    private static final Key<String> NAME =
            Key.text("name", "What its events and its drives call it")
                    .limitedTo("up to 40 letters, digits, spaces, `_` and `-`");
    private static final Key<When> WHEN = Key.choice("when", When.class, "What it answers to");
    private static final Key<String> CHANNEL =
            Key.text("channel", "Its muscle. `\"*\"` is all together, or for `both` any two")
                    .byDefault("*");
    private static final Key<String> GESTURE =
            Key.text("gesture", "With a gesture model: the gesture that takes a muscle's place")
                    .optional("any");
    private static final Key<String> VALUE =
            Key.text("value", "For `proportional` with a regressor: the output that it follows")
                    .optional();
    private static final Key<String> OTHER =
            Key.text(
                            "other",
                            "For `both`: the second channel. For `proportional`: the channel or gesture that gives negative values")
                    .optional();
    private static final Key<String> MODE =
            Key.text("mode", "The mode or toggle that must be on for it to work").optional("any");
    private static final Key<Boolean> TOGGLE =
            Key.flag("toggle", "Whether its pattern switches it on, and the next one off")
                    .byDefault(false);
    private static final Key<List<String>> MODES =
            Key.texts("modes", "The modes that its pattern steps through, from the first")
                    .limitedTo("2 to " + MAX_MODES + " names")
                    .optional();
    private static final Key<Integer> HOLD =
            time(
                            "hold",
                            new Range(0.1, 30),
                            "When `long` fires. The twitches of `short` and `double` are shorter")
                    .byDefault("700 ms");
    private static final Key<Integer> GAP =
            time("gap", new Range(0.1, 2), "For `double`: the longest rest between its twitches")
                    .byDefault("400 ms");
    private static final Key<Integer> TOGETHER =
            time("together", new Range(0.02, 1), "For `both`: how far apart the onsets may be")
                    .byDefault("200 ms");
    private static final Key<Double> MIN_EFFORT =
            Key.number(
                            "min_effort",
                            new Range(0, 1),
                            "For `both`, where effort is reported: what each muscle must reach")
                    .byDefault(0.25);
    private static final Key<Double> DEAD_BAND =
            Key.number(
                            "dead_band",
                            new Range(0, 0.9),
                            "For `proportional`: the difference of efforts that still gives 0")
                    .byDefault(0.1);
    private static final Key<Double> GAIN =
            Key.number(
                            "gain",
                            new Range(0.01, 20),
                            "For `proportional`: at 2, half the effort beyond the dead band gives 1")
                    .byDefault(1);
    private static final Key<Integer> SMOOTHING =
            time("smoothing", new Range(0, 5), "For `proportional`: the time constant")
                    .byDefault("50 ms");

    private static final Keys COMMON = Keys.of(NAME, WHEN, CHANNEL, GESTURE, MODE);
    private static final Keys PATTERN = COMMON.and(TOGGLE, MODES);

    static final Keys KEYS =
            PATTERN.and(OTHER, VALUE, HOLD, GAP, TOGETHER, MIN_EFFORT, DEAD_BAND, GAIN, SMOOTHING);

    private final List<Table> tables = new ArrayList<>();
    private final List<ControlRule> rules = new ArrayList<>();

    ControlConfig(List<Table> given) {
        if (given.size() > MAX_CONTROLS) {
            throw given.get(0)
                    .error(
                            NAME,
                            "there are " + given.size() + " controls",
                            "use at most " + MAX_CONTROLS);
        }
        Set<String> names = new HashSet<>();
        for (Table table : given) {
            Table keys = complete(table.named("control " + (tables.size() + 1)));
            ControlRule rule = rule(keys);
            claim(keys, NAME, rule.name(), names);
            rule.modes().forEach(mode -> claim(keys, MODES, mode, names));
            requireMuscles(keys, rule);
            requireOneLatch(keys, rule);
            tables.add(keys);
            rules.add(rule);
        }
        for (int i = 0; i < rules.size(); i++) {
            requireMode(tables.get(i), rules.get(i));
        }
    }

    private static Key<Integer> time(String name, Range seconds, String help) {
        return Key.of(name, new ValueType.Milliseconds(seconds), help);
    }

    private static Table complete(Table table) {
        Keys own =
                switch (table.expect(KEYS).get(WHEN)) {
                    case ONSET, GESTURE -> PATTERN;
                    case SHORT, LONG -> PATTERN.and(HOLD);
                    case DOUBLE -> PATTERN.and(HOLD, GAP);
                    case BOTH -> PATTERN.and(OTHER, TOGETHER, MIN_EFFORT);
                    case HELD -> COMMON;
                    case PROPORTIONAL -> COMMON.and(OTHER, VALUE, DEAD_BAND, GAIN, SMOOTHING);
                };
        for (String key : table.values().keySet()) {
            if (!own.names().contains(key)) {
                throw table.error(
                        key,
                        "it means nothing with when = \"" + table.values().get("when") + "\"",
                        "remove it");
            }
        }
        return table.expect(own);
    }

    private static ControlRule rule(Table keys) {
        return new ControlRule(
                keys.file() + ": " + keys.name(),
                keys.get(NAME),
                keys.get(WHEN),
                keys.get(CHANNEL),
                keys.get(GESTURE, keys.get(VALUE, "")),
                keys.get(OTHER, ""),
                keys.get(MODE, ""),
                keys.get(TOGGLE),
                keys.get(MODES, List.of()),
                new ControlRule.TwitchLimits(
                        keys.get(HOLD), keys.get(GAP), keys.get(TOGETHER), keys.get(MIN_EFFORT)),
                new ControlRule.ValueShaping(
                        keys.get(DEAD_BAND), keys.get(GAIN), keys.get(SMOOTHING)));
    }

    private static void claim(Table keys, Key<?> key, String name, Set<String> taken) {
        if (!name.matches("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_ -]{0,39}")) {
            throw keys.error(
                    key,
                    quote(name) + " cannot be a name",
                    "use up to 40 letters, digits, spaces, _ and -");
        }
        if (!taken.add(name)) {
            throw keys.error(
                    key, "another control or mode is named " + quote(name), "rename one of them");
        }
    }

    private static void requireMuscles(Table keys, ControlRule rule) {
        if (rule.when() == When.GESTURE && !keys.has(GESTURE)) {
            throw keys.error(GESTURE, "the key is missing", "name the gesture");
        }
        String first = keys.has(GESTURE) ? rule.gesture() : rule.channel();
        boolean paired = keys.has(OTHER);
        if (paired && (first.equals("*") || List.of("", "*", first).contains(rule.other()))) {
            throw keys.error(
                    OTHER,
                    "two different muscles or gestures are needed",
                    "name one in channel or gesture, and the second in other");
        }
        if (rule.when() == When.BOTH && !paired && !rule.channel().equals("*")) {
            throw keys.error(
                    OTHER, "the key is missing", "name the second muscle, or set channel = \"*\"");
        }
    }

    private static void requireOneLatch(Table keys, ControlRule rule) {
        if (keys.has(MODES) && (rule.modes().size() < 2 || rule.modes().size() > MAX_MODES)) {
            throw keys.error(
                    MODES,
                    "the number of its modes is " + rule.modes().size(),
                    "give 2 to " + MAX_MODES + ", or set toggle = true");
        }
        if (keys.has(MODES) && rule.toggle()) {
            throw keys.error(TOGGLE, "it steps through modes already", "remove one or the other");
        }
    }

    private void requireMode(Table keys, ControlRule rule) {
        if (!keys.has(MODE)) {
            return;
        }
        List<String> latches = new ArrayList<>();
        for (ControlRule other : rules) {
            if (!other.equals(rule)) {
                latches.addAll(other.toggle() ? List.of(other.name()) : other.modes());
            }
        }
        if (latches.isEmpty()) {
            throw keys.error(
                    MODE, "no other control has modes, or is a toggle", "add one, or remove this");
        }
        keys.indexAmong(MODE, latches);
    }

    /** Returns the controls, or refuses a detector that cannot give what they wait for. */
    List<ControlRule> rulesFor(Plan.@Nullable Detection detection) {
        for (Table keys : tables) {
            if (detection == null) {
                throw keys.error(WHEN, "nothing is detected", "add a [detector] table");
            }
            if (detection.task() instanceof Plan.Values values) {
                requireValue(keys, values.names());
            } else if (keys.has(VALUE)) {
                throw keys.error(
                        VALUE,
                        detection.model() + " is no regressor",
                        "remove it, or set detector.task = \"regression\"");
            } else if (detection.task() instanceof Plan.Gestures gestures) {
                List<String> known = new ArrayList<>(detection.classifier().classes());
                if (gestures.restClass() >= 0) {
                    known.remove(gestures.restClass());
                }
                requireGestures(keys, known);
            } else if (keys.has(GESTURE)) {
                throw keys.error(
                        GESTURE,
                        detection.model() + " knows no gestures",
                        "name a channel in its place, or run calibrate");
            }
        }
        return List.copyOf(rules);
    }

    private static void requireValue(Table keys, List<String> known) {
        if (keys.get(WHEN) == When.BOTH
                || keys.has(GESTURE)
                || keys.has(OTHER)
                || !keys.get(CHANNEL).equals("*")) {
            throw keys.error(
                    WHEN,
                    "a regressor has values, and no muscles or gestures",
                    "use proportional, and name a value");
        }
        if (keys.get(WHEN) == When.PROPORTIONAL) {
            keys.indexAmong(VALUE, known);
        }
    }

    private static void requireGestures(Table keys, List<String> known) {
        boolean both = keys.get(WHEN) == When.BOTH;
        if (both || !keys.get(CHANNEL).equals("*")) {
            throw keys.error(
                    both ? WHEN : CHANNEL,
                    "a gesture model decides for all channels together",
                    "name a gesture in its place");
        }
        for (Key<String> key : List.of(GESTURE, OTHER)) {
            if (keys.has(key)) {
                keys.indexAmong(key, known);
            }
        }
    }

    /** Returns the tables with their defaults spelt out. */
    List<Map<String, Object>> settings() {
        return tables.stream().map(Table::values).toList();
    }
}
