package dev.myogate.runtime.config;

import static java.util.Objects.requireNonNull;

import dev.myogate.kernels.features.FeatureType;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import dev.myogate.runtime.settings.Toml;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The stages and features that a model is to be trained behind. */
public final class Recipe {
    private final Config config;
    private final Task task;

    /** Takes a config's stages and features, and the task's own defaults where it has none. */
    public Recipe(Config config, Task task) {
        this.config =
                task == Task.GESTURE
                        ? config.withGestureDefaults()
                        : config.withActivationDefaults();
        this.task = task;
    }

    public Task task() {
        return task;
    }

    /** Returns a plan with features and no detector. */
    public Plan plan(double rateHz) {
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
        List<Step> path = Step.path(requireNonNull(plan(minRateHz).features()).input());
        Map<String, Object> tables = new LinkedHashMap<>();
        tables.put("stage", path.stream().map(Step::settings).toList());
        tables.put(
                "features",
                FeatureConfig.complete(config.featuresTable()).without("input").values());
        if (!effort.isEmpty()) {
            tables.put("effort", effort);
        }
        return ModelFile.metadata(task, Toml.write(tables), minRateHz, maxRateHz);
    }
}
