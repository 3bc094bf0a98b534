package dev.myogate.runtime.config;

import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.FeatureType;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@code [detector]} table with its model. */
final class DetectorConfig {
    private static final Keys KEYS =
            Keys.of(
                            "model",
                            "threshold",
                            "input",
                            "task",
                            "active_class",
                            "rest_class",
                            "votes",
                            "any_channel")
                    .with("on_threshold", 0.9)
                    .with("off_threshold", 0.4)
                    .with("min_on", "15 ms")
                    .with("min_off", "80 ms");

    /** What exporters and people call the active one of two classes. */
    private static final List<String> ACTIVE_NAMES = List.of("active", "1", "true", "on");

    private static final List<String> REST_NAMES =
            List.of("rest", "neutral", "none", "idle", "relax", "no_motion");
    private static final long DEFAULT_VOTES = 5;
    private static final int MAX_VOTES = 99;
    private static final double THRESHOLD_STEP_SECONDS = 0.005;

    private final Table keys;
    private final ModelFile model;
    private final boolean byThreshold;

    DetectorConfig(Table table, @Nullable ModelFile override, boolean envelope) {
        Table given = table.expect(KEYS);
        if (given.has("model") && given.has("threshold")) {
            throw given.error(
                    "threshold",
                    "a threshold takes the place of a model, and both are given",
                    "remove one or the other");
        }
        if (envelope && override == null && !given.has("model") && !given.has("threshold")) {
            throw given.error(
                    "threshold",
                    "the shipped model needs raw EMG, and the source gives an envelope",
                    "set threshold to a level between rest and effort, as the level bars show them without a [detector]; or run calibrate");
        }
        byThreshold = override == null && given.has("threshold");
        model = override != null ? override : load(given);
        keys = given.has("model") ? given.with("model", given.path("model").toString()) : given;
    }

    private static ModelFile load(Table keys) {
        if (keys.has("threshold")) {
            return keys.isAuto("threshold")
                    ? ModelFile.thresholdOverRest()
                    : ModelFile.threshold(keys.number("threshold", 1e-30, 1e30));
        }
        return keys.has("model") ? ModelFile.load(keys.path("model")) : ModelFile.shipped();
    }

    boolean hasInput() {
        return keys.has("input");
    }

    Map<String, Object> settings() {
        return keys.values();
    }

    /** Returns what the model is fed. */
    Plan.Features features(Chain chain, Plan.@Nullable Features configured, double rateHz) {
        if (byThreshold) {
            int step = (int) Math.max(1, Math.round(THRESHOLD_STEP_SECONDS * rateHz));
            FeatureType level = keys.isAuto("threshold") ? FeatureType.OVER_REST : FeatureType.MAV;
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
        if (keys.has("task")) {
            Task named = keys.choice("task", Task.class);
            if (own != null && own != named) {
                throw keys.error(
                        "task",
                        model.name() + " was made for the task " + own.key(),
                        "remove the key");
            }
            return named;
        }
        if (own != null) {
            return own;
        }
        boolean twoStates = keys.has("active_class") || classes().size() == 2;
        return twoStates && model.classifier().takes(set.width()) ? Task.ACTIVATION : Task.GESTURE;
    }

    Plan.Detection detection(Plan.Features features, @Nullable Table effort) {
        FeatureSet set = features.set();
        double on = keys.number("on_threshold", 0.001, 1);
        return new Plan.Detection(
                model.name(),
                model.classifier(),
                features.joint() ? gestures() : activations(),
                on,
                keys.number("off_threshold", 0.001, on),
                rows("min_on", set),
                rows("min_off", set),
                effort == null ? null : EffortConfig.read(effort, model.effort(), set.rateHz()));
    }

    private Plan.Activations activations() {
        for (String key : List.of("rest_class", "votes")) {
            if (keys.has(key)) {
                throw keys.error(
                        key,
                        "it is for gestures, and " + model.name() + " detects activations",
                        "remove it, and lengthen min_on for fewer false onsets");
            }
        }
        int active = keys.has("active_class") ? named("active_class") : ofTwo(ACTIVE_NAMES);
        if (active < 0) {
            throw unclear("active_class", "activity", "");
        }
        return new Plan.Activations(active, !keys.isOn("any_channel"));
    }

    private Plan.Gestures gestures() {
        Table full = keys.has("votes") ? keys : keys.with("votes", DEFAULT_VOTES);
        return new Plan.Gestures(restClass(), full.integer("votes", 1, MAX_VOTES));
    }

    /** Taking rest for a gesture would move something all the time, so it is never guessed. */
    private int restClass() {
        if (keys.has("rest_class")) {
            return Boolean.FALSE.equals(keys.values().get("rest_class")) ? -1 : named("rest_class");
        }
        int active =
                keys.has("active_class") && classes().size() == 2
                        ? named("active_class")
                        : ofTwo(ACTIVE_NAMES);
        int rest = active >= 0 ? 1 - active : firstOf(REST_NAMES);
        if (rest < 0 && model.task() == null) {
            throw unclear("rest_class", "rest", "; or to false, if it has none");
        }
        return rest;
    }

    private List<String> classes() {
        return model.classifier().classes();
    }

    private int named(String key) {
        return classes()
                .indexOf(
                        keys.with(key, String.valueOf(keys.values().get(key)))
                                .choice(key, classes()));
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

    private InputException unclear(String key, String meaning, String otherwise) {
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

    private int rows(String key, FeatureSet set) {
        return Math.max(1, (int) Math.round((double) keys.length(key, set.rateHz()) / set.step()));
    }
}
