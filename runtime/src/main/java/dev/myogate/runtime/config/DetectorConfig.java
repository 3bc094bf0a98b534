package dev.myogate.runtime.config;

import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.FeatureType;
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
    private static final Range PROBABILITIES = new Range(0.001, 1);

    private static final Key<Path> MODEL =
            Key.path("model", "An ONNX, XGBoost or LightGBM file").optional("the shipped one");
    private static final Key<Double> THRESHOLD =
            Key.number(
                            "threshold",
                            new Range(1e-30, 1e30),
                            "In place of a model: an onset needs the last stage above this level, in its unit, and an offset needs it below four fifths of that. `\"auto\"` is three standard deviations `over_rest`")
                    .or(Key.AUTO)
                    .optional();
    private static final Key<String> INPUT =
            Key.text(
                            "input",
                            "What feeds the model's own stages. For a model from elsewhere it replaces `features.input`, and for a threshold the last stage")
                    .optional("`\"source\"`");
    private static final Key<Task> TASK =
            Key.choice("task", Task.class, "What a model from elsewhere tells apart")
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
                            "Makes `*` active whenever one channel is, even one that is only slow to relax")
                    .implying(false);
    private static final Key<Integer> VOTES =
            Key.whole("votes", new Range(1, 99), "How many windows vote on a gesture").implying(5);
    private static final Key<Double> ON_THRESHOLD =
            Key.number("on_threshold", PROBABILITIES, "An onset needs at least this probability")
                    .byDefault(0.9);
    private static final Key<Length> MIN_ON =
            Key.length(
                            "min_on",
                            Range.ANY,
                            "How long the probability must stay at `on_threshold` or above")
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

    static final Keys KEYS =
            Keys.of(
                    MODEL,
                    THRESHOLD,
                    INPUT,
                    TASK,
                    ACTIVE_CLASS,
                    REST_CLASS,
                    ANY_CHANNEL,
                    VOTES,
                    ON_THRESHOLD,
                    MIN_ON,
                    OFF_THRESHOLD,
                    MIN_OFF);

    private final Table keys;
    private final ModelFile model;
    private final boolean byThreshold;

    DetectorConfig(Table table, @Nullable ModelFile override, boolean envelope) {
        Table given = table.expect(KEYS);
        if (given.has(MODEL) && given.has(THRESHOLD)) {
            throw given.error(
                    THRESHOLD,
                    "a threshold takes the place of a model, and both are given",
                    "remove one or the other");
        }
        if (envelope && override == null && !given.has(MODEL) && !given.has(THRESHOLD)) {
            throw given.error(
                    THRESHOLD,
                    "the shipped model needs raw EMG, and the source gives an envelope",
                    "set threshold to a level between rest and effort, as the level bars show them without a [detector]; or run calibrate");
        }
        byThreshold = override == null && given.has(THRESHOLD);
        model = override != null ? override : load(given);
        keys = given.located(MODEL);
    }

    private static ModelFile load(Table keys) {
        if (keys.has(THRESHOLD)) {
            return keys.isAuto(THRESHOLD)
                    ? ModelFile.thresholdOverRest()
                    : ModelFile.threshold(keys.get(THRESHOLD));
        }
        return keys.has(MODEL) ? ModelFile.load(keys.get(MODEL)) : ModelFile.shipped();
    }

    boolean hasInput() {
        return keys.has(INPUT);
    }

    Map<String, Object> settings() {
        return keys.values();
    }

    /** Returns what the model is fed. */
    Plan.Features features(Chain chain, Plan.@Nullable Features configured, double rateHz) {
        if (byThreshold) {
            int step = (int) Math.max(1, Math.round(THRESHOLD_STEP_SECONDS * rateHz));
            FeatureType level = keys.isAuto(THRESHOLD) ? FeatureType.OVER_REST : FeatureType.MAV;
            return new Plan.Features(
                    new FeatureSet(List.of(level), 2 * step, step, rateHz),
                    chain.input(keys, chain.last()));
        }
        Plan.Features input = ModelInput.of(model, keys, chain, configured, rateHz);
        boolean joint = task(input.set()) == Task.GESTURE;
        ModelInput.requireWidth(model, keys, input.set(), joint);
        return new Plan.Features(input.set(), input.input(), joint);
    }

    private Task task(FeatureSet set) {
        Task own = model.task();
        if (keys.has(TASK)) {
            Task named = keys.get(TASK);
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
        double on = keys.get(ON_THRESHOLD);
        return new Plan.Detection(
                model.name(),
                model.classifier(),
                features.joint() ? gestures() : activations(),
                on,
                keys.atMost(OFF_THRESHOLD, on),
                rows(MIN_ON, set),
                rows(MIN_OFF, set),
                effort == null ? null : EffortConfig.read(effort, model.effort(), set.rateHz()));
    }

    private Plan.Activations activations() {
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
        return new Plan.Activations(active, !keys.get(ANY_CHANNEL));
    }

    private Plan.Gestures gestures() {
        return new Plan.Gestures(restClass(), keys.get(VOTES));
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
            throw unclear(REST_CLASS, "rest", "; or to false, if it has none");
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
