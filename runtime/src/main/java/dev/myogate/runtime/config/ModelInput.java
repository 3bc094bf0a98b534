package dev.myogate.runtime.config;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.FeatureType;
import dev.myogate.kernels.features.JointRow;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Table;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds what feeds a model, and checks that it is what the model was made for. */
final class ModelInput {
    private ModelInput() {}

    /** Returns the model's own stages and features if it carries them, else the config's. */
    static Plan.Features of(
            ModelFile model,
            Table keys,
            Chain chain,
            Plan.@Nullable Features configured,
            double rateHz) {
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

    /** A window with its axes swapped has the right size, and gives nonsense. */
    private static void requireShape(ModelFile model, Table keys, FeatureSet set) {
        List<Integer> axes =
                model.classifier().inputShape().stream().filter(length -> length > 1).toList();
        if (set.has(FeatureType.SAMPLES)
                && axes.size() == 2
                && axes.get(set.timeFirst() ? 0 : 1) != set.window()) {
            throw keys.error(
                    "model",
                    model.name()
                            + " takes the shape "
                            + model.classifier().inputShape()
                            + ", and the window is "
                            + set.window()
                            + " samples with "
                            + (set.timeFirst() ? "time" : "channels")
                            + " first",
                    axes.contains(set.window())
                            ? "set features.order to "
                                    + (set.timeFirst() ? "channels_first" : "time_first")
                            : "set features.window to the length that it was trained on");
        }
    }

    /** Refuses features that suit the model with no number of channels. */
    static void requireWidth(ModelFile model, Table keys, FeatureSet set, boolean joint) {
        requireShape(model, keys, set);
        boolean suits =
                joint
                        ? IntStream.rangeClosed(1, StreamFormat.MAX_CHANNELS)
                                .anyMatch(
                                        channels ->
                                                model.classifier()
                                                        .takes(JointRow.width(set, channels)))
                        : model.classifier().takes(set.width());
        if (!suits) {
            throw keys.error(
                    "model",
                    model.name()
                            + " takes "
                            + model.classifier().width()
                            + " features, but "
                            + set.keys()
                            + " gives "
                            + set.width()
                            + " a channel",
                    "list in features.use what it was trained on, in the same order");
        }
    }
}
