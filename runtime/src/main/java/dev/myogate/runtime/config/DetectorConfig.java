package dev.myogate.runtime.config;

import dev.myogate.drivers.InputException;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.FeatureType;
import dev.myogate.models.Classifier;
import dev.myogate.runtime.pipeline.Plan;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A {@code [detector]} table with its model, and the checks that the model suits the pipeline. */
final class DetectorConfig {
    private static final Keys KEYS =
            Keys.of("model", "threshold", "input", "active_class")
                    .with("on_threshold", 0.9)
                    .with("off_threshold", 0.4)
                    .with("min_on", "15 ms")
                    .with("min_off", "80 ms");

    /** What exporters and people call the active one of two classes. */
    private static final List<String> ACTIVE_NAMES = List.of("active", "1", "true", "on");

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
                    "set threshold to a level between rest and effort, as the level bars show them without a [detector]; or train a model");
        }
        byThreshold = override == null && given.has("threshold");
        model =
                override != null
                        ? override
                        : byThreshold
                                ? ModelFile.threshold(given.number("threshold", 1e-30, 1e30))
                                : given.has("model")
                                        ? ModelFile.load(given.path("model"))
                                        : ModelFile.shipped();
        keys = given.has("model") ? given.with("model", given.path("model").toString()) : given;
    }

    boolean hasInput() {
        return keys.has("input");
    }

    Map<String, Object> settings() {
        return keys.values();
    }

    /**
     * Returns what the model is fed: its own stages and features if it carries them, else the
     * config's.
     */
    Plan.Features features(Chain chain, Plan.@Nullable Features configured, double rateHz) {
        if (byThreshold) {
            int step = (int) Math.max(1, Math.round(THRESHOLD_STEP_SECONDS * rateHz));
            return new Plan.Features(
                    new FeatureSet(List.of(FeatureType.MAV), 2 * step, step, rateHz),
                    chain.input(keys, chain.last()));
        }
        model.requireRate(rateHz);
        Table carried = model.features();
        if (carried == null) {
            if (configured == null) {
                throw keys.error(
                        "model",
                        model.name() + " does not say which features it takes",
                        "add a [features] table with the use, window and step that it was trained on");
            }
            return new Plan.Features(configured.set(), chain.input(keys, configured.input()));
        }
        FeatureSet own = FeatureConfig.read(carried, rateHz);
        if (configured != null && !configured.set().equals(own)) {
            throw keys.error(
                    "model",
                    model.name()
                            + " was made for the features "
                            + describe(own)
                            + ", but [features] has "
                            + describe(configured.set()),
                    "remove [features], or train a model with this config");
        }
        return new Plan.Features(
                own, new Chain(model.stages(), rateHz, chain.input(keys, null)).last());
    }

    private static String describe(FeatureSet set) {
        return set.keys() + " on " + set.window() + " samples every " + set.step();
    }

    Plan.Detection detection(FeatureSet set) {
        Classifier classifier = model.classifier();
        if (classifier.width() != set.width()) {
            throw keys.error(
                    "model",
                    model.name()
                            + " takes "
                            + classifier.width()
                            + " features, but "
                            + set.keys()
                            + " gives "
                            + set.width()
                            + " a channel",
                    "list in features.use what it was trained on, in the same order");
        }
        double on = keys.number("on_threshold", 0.001, 1);
        return new Plan.Detection(
                model.name(),
                classifier,
                activeClass(classifier.classes()),
                on,
                keys.number("off_threshold", 0.001, on),
                rows("min_on", set),
                rows("min_off", set));
    }

    private int activeClass(List<String> classes) {
        if (keys.has("active_class")) {
            Table asText =
                    keys.with("active_class", String.valueOf(keys.values().get("active_class")));
            return classes.indexOf(asText.choice("active_class", classes));
        }
        for (int i = 0; classes.size() == 2 && i < 2; i++) {
            if (ACTIVE_NAMES.contains(classes.get(i).toLowerCase(Locale.ROOT))) {
                return i;
            }
        }
        throw keys.error(
                "active_class",
                "it is not clear which class of " + model.name() + " means activity",
                "set it to one of "
                        + classes.stream()
                                .limit(32)
                                .map(InputException::quote)
                                .collect(Collectors.joining(", ")));
    }

    private int rows(String key, FeatureSet set) {
        return Math.max(1, (int) Math.round((double) keys.length(key, set.rateHz()) / set.step()));
    }
}
