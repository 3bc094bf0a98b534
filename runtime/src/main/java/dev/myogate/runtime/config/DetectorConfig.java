package dev.myogate.runtime.config;

import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.FeatureType;
import dev.myogate.models.learn.ClusterGate;
import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.Purpose;
import dev.myogate.runtime.pipeline.Acceptance;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@code [detector]} table with its model. */
final class DetectorConfig {

    /** What exporters and people call the active one of two classes. */
    private static final List<String> ACTIVE_NAMES = List.of("active", "1", "true", "on");

    private static final List<String> REST_NAMES =
            List.of("rest", "neutral", "none", "idle", "relax", "no_motion");

    private static final double THRESHOLD_STEP_SECONDS = 0.005;
    private static final String ENVELOPE_MIN_ON = "60 ms";

    /**
     * Such a model has met more that looks like a muscle, and its faint onsets must be confirmed.
     */
    private static final double BANDS_ON_THRESHOLD = 0.8;

    private static final Range LEVELS = new Range(1e-30, 1e30);
    private static final Range PROBABILITIES = new Range(0.001, 1);

    private static final Key<Path> MODEL =
            Key.path("model", "An ONNX, XGBoost or LightGBM file").optional("a shipped one");
    private static final Key<ShippedDetector> SHIPPED =
            Key.choice(
                            "shipped",
                            ShippedDetector.class,
                            "Which of the shipped detectors to use. A session records it")
                    .optional(
                            "`\"raw2\"`; `\"envelope1\"` with `source.envelope`; `\"raw1\"` beside a `[features]` table of `activity`");
    private static final Key<Boolean> GATED =
            Key.flag(
                            "gated",
                            "Whether the sensor holds its output still at rest. Otherwise that is taken for a dead lead")
                    .implying(false);
    private static final Key<Length> LONG_ACTIVATION =
            Key.length(
                            "long_activation",
                            Range.ANY,
                            "An activation that lasts this long raises an `alarm`; 0 for never")
                    .byDefault("1 min");
    private static final Key<List<Double>> THRESHOLD =
            Key.of(
                            "threshold",
                            new ValueType.NumberOrList(),
                            "In place of a model: an onset needs the last stage above this level, in its unit, and an offset needs it below four fifths of that. A list has a level for each channel. `\"auto\"` is three standard deviations `over_rest`")
                    .limitedTo("above 0")
                    .or(Key.AUTO)
                    .optional();
    private static final Key<String> INPUT =
            Key.text(
                            "input",
                            "What feeds the model's own stages. For a model from elsewhere it replaces `features.input`, and for a threshold or `envelope1` the last stage")
                    .optional("`\"source\"`");
    private static final Key<Task> TASK =
            Key.choice("task", Task.class, "What a model from elsewhere gives")
                    .optional("from the model");
    private static final Key<String> ACTIVE_CLASS =
            Key.of("active_class", new ValueType.LooseText(), "The class that means activity")
                    .optional("one of `" + String.join("`, `", ACTIVE_NAMES) + "`");
    private static final Key<String> REST_CLASS =
            Key.of(
                            "rest_class",
                            new ValueType.LooseText(),
                            "The class that means no gesture; `false` if there is none")
                    .or(false)
                    .optional("one of `" + String.join("`, `", REST_NAMES) + "`");
    private static final Key<Boolean> ANY_CHANNEL =
            Key.flag(
                            "any_channel",
                            "Makes `*` active whenever one channel is, even one that is only restless or slow to relax")
                    .implying(false);
    private static final Key<Integer> VOTES =
            Key.whole(
                            "votes",
                            new Range(1, 99),
                            "How many windows vote on a gesture, where the model does not `reject`")
                    .implying(5);
    private static final Key<Boolean> REJECT =
            Key.flag(
                            "reject",
                            "Whether a gesture model that can do so rejects unfamiliar movements. Its defaults are then `on_threshold = 0.95`, `min_on = \"200 ms\"` and `min_off = \"400 ms\"`")
                    .implying(true);
    private static final Key<Length> MIN_ON_AFTER =
            Key.length(
                            "min_on_after",
                            Range.ANY,
                            "With `reject`, `min_on` within a second of another gesture")
                    .implying("600 ms");
    private static final Map<String, Object> REJECTING =
            Map.of("on_threshold", 0.95, "min_on", "200 ms", "min_off", "400 ms");
    private static final Key<Double> ON_THRESHOLD =
            Key.number(
                            "on_threshold",
                            PROBABILITIES,
                            "An onset needs at least this probability. For `raw2`, and other models on `bands`, the default is "
                                    + BANDS_ON_THRESHOLD)
                    .byDefault(0.9);
    private static final Key<Length> MIN_ON =
            Key.length(
                            "min_on",
                            Range.ANY,
                            "How long the probability must stay at `on_threshold` or above. For `envelope1` the default is `\""
                                    + ENVELOPE_MIN_ON
                                    + "\"`")
                    .byDefault("15 ms");
    private static final Key<Double> OFF_THRESHOLD =
            Key.number("off_threshold", PROBABILITIES, "An offset needs less than this probability")
                    .limitedTo("at most `on_threshold`")
                    .byDefault(0.4);
    private static final Key<Length> MIN_OFF =
            Key.length(
                            "min_off",
                            Range.ANY,
                            "How long the probability must stay below `off_threshold`")
                    .byDefault("80 ms");
    private static final Key<Double> MIN_EFFORT =
            Key.number(
                            "min_effort",
                            new Range(0, 1),
                            "An onset waits until the effort has reached this share of full effort. It needs the levels of `[effort]` or of a calibrated model")
                    .implying(0);

    private static final Key<List<String>> VALUES =
            Key.texts("values", "The names of a regressor's outputs")
                    .optional("its own, or `y0`, `y1` and so on");
    private static final Key<Double> FULL_VALUE =
            Key.number("full_value", LEVELS, "The output of a regressor that counts as 1")
                    .implying(1);
    private static final Key<Double> REST_BELOW =
            Key.number(
                            "rest_below",
                            new Range(0.01, 0.9),
                            "While all of a regressor's levels are smaller than this, they are 0")
                    .implying(0.15);

    static final Keys KEYS =
            Keys.of(
                    MODEL,
                    SHIPPED,
                    THRESHOLD,
                    GATED,
                    LONG_ACTIVATION,
                    INPUT,
                    TASK,
                    ACTIVE_CLASS,
                    REST_CLASS,
                    ANY_CHANNEL,
                    VOTES,
                    REJECT,
                    MIN_ON_AFTER,
                    ON_THRESHOLD,
                    MIN_ON,
                    OFF_THRESHOLD,
                    MIN_OFF,
                    MIN_EFFORT,
                    VALUES,
                    FULL_VALUE,
                    REST_BELOW);

    private final Table keys;
    private final ModelFile model;
    private final boolean byThreshold;
    private final boolean forEnvelopes;

    DetectorConfig(
            Table table, @Nullable ModelFile override, boolean envelope, @Nullable Table features) {
        Table given = table.expect(KEYS);
        if (given.has(SHIPPED) && (given.has(MODEL) || given.has(THRESHOLD))) {
            throw given.error(
                    SHIPPED,
                    "a model or a threshold takes its place, and both are given",
                    "remove one or the other");
        }
        if (given.has(MODEL) && given.has(THRESHOLD)) {
            throw given.error(
                    THRESHOLD,
                    "a threshold takes the place of a model, and both are given",
                    "remove one or the other");
        }
        if (override == null && !given.has(MODEL) && !given.has(THRESHOLD) && !given.has(SHIPPED)) {
            given = given.with(SHIPPED.name(), usualDetector(envelope, features).key());
        }
        forEnvelopes = override == null && isForEnvelopes(given);
        if (override == null && given.has(SHIPPED) && forEnvelopes != envelope) {
            throw envelope
                    ? given.error(
                            SHIPPED,
                            given.get(SHIPPED).key()
                                    + " needs raw EMG, and the source gives an envelope",
                            "remove the key, to get envelope1")
                    : given.error(
                            SHIPPED,
                            "envelope1 needs an envelope, and the source gives raw EMG",
                            "set source.envelope = true if the sensor gives one; or remove the key");
        }
        if (forEnvelopes && !table.has(MIN_ON)) {
            given = given.with(MIN_ON.name(), ENVELOPE_MIN_ON);
        }
        byThreshold = override == null && given.has(THRESHOLD);
        model = override != null ? override : load(given);
        Table own = model.features();
        if (!table.has(ON_THRESHOLD)
                && given.get(OFF_THRESHOLD) <= BANDS_ON_THRESHOLD
                && own != null
                && FeatureConfig.lists(own, FeatureType.BANDS)) {
            given = given.with(ON_THRESHOLD.name(), BANDS_ON_THRESHOLD);
        }
        if (given.get(REJECT) && model.hasClusters()) {
            for (Map.Entry<String, Object> usual : REJECTING.entrySet()) {
                given =
                        table.has(usual.getKey())
                                ? given
                                : given.with(usual.getKey(), usual.getValue());
            }
        }
        keys = given.located(MODEL);
    }

    static ShippedDetector usualDetector(boolean envelope, @Nullable Table features) {
        if (envelope) {
            return ShippedDetector.ENVELOPE1;
        }
        // A config that spells out the first detector's features was written for that one.
        boolean first = features != null && FeatureConfig.lists(features, FeatureType.ACTIVITY);
        return first ? ShippedDetector.RAW1 : ShippedDetector.RAW2;
    }

    static boolean isForEnvelopes(Table keys) {
        return keys.has(SHIPPED) && keys.get(SHIPPED) == ShippedDetector.ENVELOPE1;
    }

    private static List<Double> levels(Table keys) {
        List<Double> levels = keys.get(THRESHOLD);
        levels.forEach(
                level ->
                        keys.build(
                                () -> {
                                    LEVELS.require(THRESHOLD.name(), level);
                                    return level;
                                }));
        return levels;
    }

    private static boolean listsLevels(Table keys) {
        return keys.values().get(THRESHOLD.name()) instanceof List;
    }

    private static ModelFile load(Table keys) {
        if (listsLevels(keys)) {
            return ModelFile.threshold("a threshold for each channel", levels(keys).get(0));
        }
        if (keys.has(THRESHOLD)) {
            return keys.isAuto(THRESHOLD)
                    ? ModelFile.thresholdOverRest()
                    : ModelFile.threshold(levels(keys).get(0));
        }
        return keys.has(MODEL) ? ModelFile.load(keys.get(MODEL)) : keys.get(SHIPPED).load();
    }

    /** Fills in what the first release did, where there were no keys for it yet. */
    static Table asFirstReleased(Table keys) {
        Table silent = keys.has(LONG_ACTIVATION) ? keys : keys.with(LONG_ACTIVATION.name(), 0L);
        return (keys.has(MODEL) || keys.has(THRESHOLD) || keys.has(SHIPPED))
                ? silent
                : silent.with(SHIPPED.name(), ShippedDetector.RAW1.key());
    }

    boolean hasInput() {
        return keys.has(INPUT);
    }

    Map<String, Object> settings() {
        return keys.values();
    }

    /** Returns what the model is fed. */
    Plan.Features features(Chain chain, Plan.@Nullable Features configured, double rateHz) {
        if (byThreshold || forEnvelopes) {
            int step = (int) Math.max(1, Math.round(THRESHOLD_STEP_SECONDS * rateHz));
            FeatureType level =
                    forEnvelopes
                            ? FeatureType.OVER_BASELINE
                            : keys.isAuto(THRESHOLD) ? FeatureType.OVER_REST : FeatureType.MAV;
            return new Plan.Features(
                    new FeatureSet(List.of(level), 2 * step, step, rateHz),
                    chain.input(keys, chain.last()));
        }
        Plan.Features input = ModelInput.of(model, keys, chain, configured, rateHz);
        boolean joint = task(input.set()) != Task.ACTIVATION;
        ModelInput.requireWidth(model, keys, input.set(), joint);
        return new Plan.Features(input.set(), input.input(), joint);
    }

    private Task task(FeatureSet set) {
        Task own =
                model.classifier().purpose() == Purpose.REGRESSOR ? Task.REGRESSION : model.task();
        if (keys.has(TASK)) {
            Task named = keys.get(TASK);
            if (own == null
                    && named == Task.REGRESSION
                    && model.classifier().purpose() == Purpose.CLASSIFIER) {
                throw keys.error(
                        TASK, model.name() + " is a classifier", "set it to gesture or activation");
            }
            if (own != null && own != named) {
                throw keys.error(
                        TASK,
                        model.name() + " was made for the task " + own.key(),
                        "remove the key");
            }
            return named;
        }
        if (own != null) {
            return own;
        }
        boolean twoStates = keys.has(ACTIVE_CLASS) || classes().size() == 2;
        return twoStates && model.classifier().takes(set.width()) ? Task.ACTIVATION : Task.GESTURE;
    }

    Plan.Detection detection(Plan.Features features, @Nullable Table effort) {
        FeatureSet set = features.set();
        if (keys.get(GATED) && !forEnvelopes && (features.joint() || !set.has(FeatureType.BANDS))) {
            throw keys.error(
                    GATED,
                    model.name() + " cannot take a gated signal",
                    "remove the key, or use the shipped detector raw2");
        }
        double on = keys.get(ON_THRESHOLD);
        Task task = (byThreshold || forEnvelopes) ? Task.ACTIVATION : task(set);
        for (Key<?> key : List.of(VALUES, FULL_VALUE, REST_BELOW)) {
            if (keys.has(key) && task != Task.REGRESSION) {
                throw keys.error(
                        key,
                        "it is for a regressor, and " + model.name() + " is taken for none",
                        "remove it, or set task = \"regression\"");
            }
        }
        return new Plan.Detection(
                model.name(),
                assumption(task),
                model.classifier(),
                channelThresholds(),
                switch (task) {
                    case ACTIVATION -> activations(set.rateHz());
                    case GESTURE -> gestures(set, effort);
                    case REGRESSION -> values(effort);
                },
                on,
                keys.atMost(OFF_THRESHOLD, on),
                rows(MIN_ON, set),
                rows(MIN_OFF, set),
                effort == null ? null : EffortConfig.reported(effort, model.effort(), set.rateHz()),
                minEffort(effort, set.rateHz()));
    }

    private String assumption(Task task) {
        if (byThreshold
                || forEnvelopes
                || keys.has(TASK)
                || keys.has(ACTIVE_CLASS)
                || model.task() != null
                || task == Task.REGRESSION) {
            return "";
        }
        return model.name()
                + " does not say what it is for, so task = \""
                + task.key()
                + "\" is assumed; set detector.task"
                + (model.classifier().purpose() == Purpose.UNSTATED
                        ? ", to \"regression\" if it gives values"
                        : " to say so");
    }

    private Plan.Values values(@Nullable Table effort) {
        if (effort != null || keys.get(MIN_EFFORT) > 0) {
            throw keys.error(
                    TASK,
                    "a regressor's values take the place of effort",
                    "remove [effort] and min_effort, and raise rest_below to ignore small efforts");
        }
        List<String> names = keys.get(VALUES, model.valueNames());
        if (names.size() != model.classifier().scoreCount()
                || Set.copyOf(names).size() < names.size()
                || !names.stream().allMatch(ModelFile::isValueName)) {
            throw keys.error(
                    VALUES,
                    "these names do not suit the "
                            + model.classifier().scoreCount()
                            + " outputs of "
                            + model.name(),
                    "give each its own, " + ModelFile.VALUE_NAMING);
        }
        return new Plan.Values(names, keys.get(FULL_VALUE), keys.get(REST_BELOW));
    }

    ModelFile model() {
        return model;
    }

    private List<Classifier> channelThresholds() {
        return (byThreshold && listsLevels(keys))
                ? levels(keys).stream()
                        .map(level -> ModelFile.threshold(level).classifier())
                        .toList()
                : List.of();
    }

    private Plan.@Nullable MinEffort minEffort(@Nullable Table effort, double rateHz) {
        double share = keys.get(MIN_EFFORT);
        if (share == 0) {
            return null;
        }
        if (effort == null && !EffortConfig.hasLevels(model.effort())) {
            throw keys.error(
                    MIN_EFFORT,
                    "it is a share of full effort, and "
                            + model.name()
                            + " carries no levels of effort",
                    "use a model that calibrate made; or give rest and full in an [effort] table");
        }
        return new Plan.MinEffort(
                share,
                EffortConfig.read(
                        effort == null ? model.effort() : effort, model.effort(), rateHz));
    }

    private Plan.Activations activations(double rateHz) {
        for (Key<?> key : List.of(REST_CLASS, VOTES)) {
            if (keys.has(key)) {
                throw keys.error(
                        key,
                        "it is for gestures, and " + model.name() + " detects activations",
                        "remove it, and lengthen min_on for fewer false onsets");
            }
        }
        int active = keys.has(ACTIVE_CLASS) ? named(ACTIVE_CLASS) : ofTwo(ACTIVE_NAMES);
        if (active < 0) {
            throw unclear(ACTIVE_CLASS, "activity", "");
        }
        return new Plan.Activations(
                active,
                !keys.get(ANY_CHANNEL),
                keys.get(GATED) || forEnvelopes,
                keys.get(LONG_ACTIVATION).samplesAt(rateHz));
    }

    private Plan.Gestures gestures(FeatureSet set, @Nullable Table effort) {
        Acceptance acceptance =
                (keys.get(REJECT) && model.hasClusters())
                        ? new Acceptance(
                                model.fromClusters(ClusterGate::new), rows(MIN_ON_AFTER, set))
                        : null;
        return new Plan.Gestures(
                restClass(),
                keys.get(VOTES),
                acceptance,
                EffortConfig.gains(effort, model.effort(), classes()));
    }

    /** Taking rest for a gesture would move something all the time, so it is never guessed. */
    private int restClass() {
        if (keys.has(REST_CLASS)) {
            return keys.holds(REST_CLASS, false) ? -1 : named(REST_CLASS);
        }
        int active =
                keys.has(ACTIVE_CLASS) && classes().size() == 2
                        ? named(ACTIVE_CLASS)
                        : ofTwo(ACTIVE_NAMES);
        int rest = active >= 0 ? 1 - active : firstOf(REST_NAMES);
        if (rest < 0 && model.task() == null) {
            throw unclear(
                    REST_CLASS,
                    "rest",
                    "; or to false, if it has none"
                            + (model.classifier().purpose() == Purpose.UNSTATED
                                    ? ". For a regressor, set task = \"regression\""
                                    : ""));
        }
        return rest;
    }

    private List<String> classes() {
        return model.classifier().classes();
    }

    private int named(Key<String> key) {
        return keys.indexAmong(key, classes());
    }

    private int ofTwo(List<String> names) {
        return classes().size() == 2 ? firstOf(names) : -1;
    }

    private int firstOf(List<String> names) {
        return IntStream.range(0, classes().size())
                .filter(i -> names.contains(classes().get(i).toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElse(-1);
    }

    private InputException unclear(Key<String> key, String meaning, String otherwise) {
        return keys.error(
                key,
                "it is not clear which class of " + model.name() + " means " + meaning,
                "set it to one of "
                        + classes().stream()
                                .limit(32)
                                .map(InputException::quote)
                                .collect(Collectors.joining(", "))
                        + otherwise);
    }

    private int rows(Key<Length> key, FeatureSet set) {
        return Math.max(
                1, (int) Math.round((double) keys.get(key).samplesAt(set.rateHz()) / set.step()));
    }
}
