package dev.myogate.runtime.config;

import static java.util.Objects.requireNonNull;

import dev.myogate.kernels.features.FeatureType;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.Toml;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The stages and features that a model is to be trained behind. */
public final class Recipe {
    private final Config config;
    private final Task task;
    private final @Nullable ModelFile madeFor;

    /** Takes a config's stages and features, and the task's own defaults where it has none. */
    public Recipe(Config config, Task task) {
        this.config =
                task == Task.GESTURE
                        ? config.withGestureDefaults()
                        : config.withActivationDefaults();
        this.task = task;
        madeFor = null;
    }

    private Recipe(ModelFile model) {
        config =
                Config.parse(
                        Toml.write(
                                asConfig(
                                        model.stages().stream().map(Table::values).toList(),
                                        requireNonNull(model.features()).values())),
                        model.name());
        task = Task.GESTURE;
        madeFor = model;
    }

    /** Returns what a gesture model that {@code train} made runs behind, at its own rates alone. */
    public static Recipe of(ModelFile model) {
        return new Recipe(model);
    }

    public static Recipe forEnvelopeGestures() {
        return new Recipe(Config.parse("detector.shipped = 'envelope1'", "train"), Task.GESTURE);
    }

    public Task task() {
        return task;
    }

    /** Returns a plan with features and no detector. */
    public Plan plan(double rateHz) {
        if (madeFor != null) {
            madeFor.requireRate(rateHz);
        }
        Plan plan = config.featurePlan(rateHz, config.featuresTable(), task == Task.GESTURE);
        if (task == Task.ACTIVATION
                && requireNonNull(plan.features()).set().has(FeatureType.LOGCOV)) {
            throw config.featuresTable()
                    .error(
                            "use",
                            "logcov needs all channels together, and an activation model sees one",
                            "leave it out, or train gestures");
        }
        return plan;
    }

    /**
     * Returns what a model trained this way must carry.
     *
     * @param effort the keys of an {@code [effort]} table, if the levels were measured
     */
    public Map<String, String> metadata(
            double minRateHz, double maxRateHz, Map<String, Object> effort) {
        Map<String, Object> tables = new LinkedHashMap<>();
        tables.put("stage", stages(plan(minRateHz)));
        tables.put("features", featureKeys());
        if (!effort.isEmpty()) {
            tables.put("effort", effort);
        }
        return ModelFile.metadata(task, Toml.write(tables), minRateHz, maxRateHz);
    }

    /** An envelope is the only signal that is used without taking out its offset. */
    public boolean isForEnvelopes(double rateHz) {
        return Step.path(requireNonNull(plan(rateHz).features()).input()).stream()
                .noneMatch(
                        step -> step.type().equals("highpass") || step.type().equals("bandpass"));
    }

    /** Returns it as a config. */
    public String toToml(double rateHz) {
        Plan plan = plan(rateHz);
        Map<String, Object> tables = asConfig(stages(plan), featureKeys());
        tables.put("arithmetic", plan.arithmetic().key());
        return Toml.write(tables);
    }

    private static List<?> stages(Plan plan) {
        return Step.path(requireNonNull(plan.features()).input()).stream()
                .map(Step::settings)
                .toList();
    }

    private Map<String, Object> featureKeys() {
        return FeatureConfig.complete(config.featuresTable()).without("input").values();
    }

    /** A config without stages has the default ones, so there the features must name the source. */
    private static Map<String, Object> asConfig(List<?> stages, Map<String, Object> features) {
        Map<String, Object> keys = new LinkedHashMap<>(features), tables = new LinkedHashMap<>();
        if (stages.isEmpty()) {
            keys.put("input", "source");
        }
        tables.put("stage", stages.isEmpty() ? List.of(Map.of("type", "rectify")) : stages);
        tables.put("features", keys);
        return tables;
    }
}
