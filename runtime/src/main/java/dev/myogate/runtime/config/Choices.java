package dev.myogate.runtime.config;

import static java.util.Objects.requireNonNull;

import dev.myogate.runtime.settings.KeptToml;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Predicate;

/**
 * What was chosen on the page, which is laid over the config.
 *
 * @param source a whole {@code [source]} table; empty for the config's
 * @param model a file in the recordings' folder; empty for the config's, as for {@code profile}
 * @param alarms keys of {@code [alarms]}, and the detector's {@code long_activation}
 */
public record Choices(
        Map<String, Object> source, String model, String profile, Map<String, Object> alarms) {
    public static final String FILE = "choices.toml";
    public static final Choices NONE = new Choices(Map.of(), "", "", Map.of());

    private static final String SOURCE = "source", ALARMS = "alarms", DETECTOR = "detector";
    private static final Key<String> MODEL = Key.text("model", "").implying("");
    private static final Key<String> PROFILE = Key.text("profile", "").implying("");
    private static final Key<Table> OVER = Key.table("over", "");
    private static final Keys KEYS =
            Keys.of(Key.table(SOURCE, ""), MODEL, PROFILE, Key.table(ALARMS, ""), OVER);

    /**
     * Choices, and the parts of the config that they were made over.
     *
     * @param over what {@link Choices#replaced} gave of that config
     */
    public record MadeChoices(Choices choices, Map<String, Object> over) {
        public static MadeChoices of(Choices choices, Config config) {
            return new MadeChoices(choices, replaced(config));
        }

        public static MadeChoices read(Path file) {
            Table keys = KeptToml.read(file).expect(KEYS);
            return new MadeChoices(
                    new Choices(
                            keys.tableOrEmpty(SOURCE).values(),
                            keys.get(MODEL),
                            keys.get(PROFILE),
                            keys.tableOrEmpty(ALARMS).values()),
                    keys.tableOrEmpty(OVER.name()).values());
        }

        public byte[] encode() {
            return KeptToml.encode(
                    "What was chosen on the page. [over] is what the config said at the time.",
                    Map.of(
                            SOURCE,
                            choices.source,
                            MODEL.name(),
                            choices.model,
                            PROFILE.name(),
                            choices.profile,
                            ALARMS,
                            choices.alarms,
                            OVER.name(),
                            over));
        }

        /**
         * Returns those that still stand. The later word counts, so a choice ends once the config
         * says something new in its place; and a model or a profile was chosen for one sensor.
         */
        public Choices standingIn(Config config) {
            Map<String, Object> now = replaced(config);
            Predicate<String> same = part -> Objects.equals(over.get(part), now.get(part));
            boolean sensor = same.test(SOURCE);
            return new Choices(
                    sensor ? choices.source : Map.of(),
                    (sensor && same.test(MODEL.name())) ? choices.model : "",
                    (sensor && same.test(PROFILE.name())) ? choices.profile : "",
                    same.test(ALARMS) ? choices.alarms : Map.of());
        }
    }

    private static Map<String, Object> replaced(Config config) {
        Table root = config.root(), detector = root.tableOrEmpty(DETECTOR);
        Map<String, Object> rules = only(detector, AlarmRules.LONG_ACTIVATION.name());
        rules.putAll(root.tableOrEmpty(ALARMS).values());
        return Map.of(
                SOURCE,
                root.values().getOrDefault(SOURCE, Map.of()),
                MODEL.name(),
                only(detector, "model", "shipped", "threshold"),
                PROFILE.name(),
                only(root, "profile", "stage"),
                ALARMS,
                rules);
    }

    private static Map<String, Object> only(Table table, String... keys) {
        Map<String, Object> some = new LinkedHashMap<>(table.values());
        some.keySet().retainAll(List.of(keys));
        return some;
    }

    public Choices withModel(String other) {
        return new Choices(source, other, profile, alarms);
    }

    public Choices withProfile(String other) {
        return new Choices(source, model, other, alarms);
    }

    public Choices withAlarms(Map<String, Object> other) {
        return new Choices(source, model, profile, other);
    }

    /** Returns whether the stages or the detector would differ under the others. */
    public boolean decidesOtherwiseThan(Choices others) {
        String key = AlarmRules.LONG_ACTIVATION.name();
        return !model.equals(others.model)
                || !profile.equals(others.profile)
                || !Objects.equals(alarms.get(key), others.alarms.get(key));
    }

    /** Names, for people, those that are not among the others. */
    public String namesBeyond(Choices others) {
        StringJoiner names = new StringJoiner(" and ");
        if (!source.equals(others.source)) {
            names.add("the sensor");
        }
        if (!model.equals(others.model)) {
            names.add("the model");
        }
        if (!profile.equals(others.profile)) {
            names.add("the profile");
        }
        if (!alarms.equals(others.alarms)) {
            names.add("the alarms");
        }
        return names.toString();
    }

    /** Returns the config in force. It is an ordinary one, so its session replays without them. */
    public Config layOver(Config config, Path folder) {
        if (equals(NONE)) {
            return config;
        }
        Table root = source.isEmpty() ? config.root() : config.root().with(SOURCE, source);
        if (!profile.isEmpty()) {
            root =
                    root.without("stage")
                            .with(
                                    PROFILE.name(),
                                    folder.resolve(profile).toAbsolutePath().toString());
        }
        Key<Integer> longKey = AlarmRules.LONG_ACTIVATION;
        Table rules = new Table(FILE, folder, ALARMS, alarms);
        Map<String, Object> all = new LinkedHashMap<>(root.tableOrEmpty(ALARMS).values());
        all.putAll(rules.without(longKey.name()).values());
        root = all.isEmpty() ? root : root.with(ALARMS, all);
        if (rules.has(longKey) && (root.has(DETECTOR) || !model.isEmpty())) {
            Object length =
                    Double.isNaN(AlarmRules.seconds(rules, longKey))
                            ? (Object) 0L
                            : requireNonNull(alarms.get(longKey.name()));
            root =
                    root.with(
                            DETECTOR,
                            root.tableOrEmpty(DETECTOR).with(longKey.name(), length).values());
        }
        Config changed = Config.of(root);
        return model.isEmpty() ? changed : changed.swappedTo(folder.resolve(model));
    }
}
