package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.models.Classifier;
import org.jspecify.annotations.Nullable;

/**
 * A config, checked and fitted to one sample rate. Lengths are in samples.
 *
 * @param maxGap the longest loss that is bridged
 * @param output the step that gives the signal
 */
public record Plan(
        double rateHz,
        Arithmetic arithmetic,
        int maxGap,
        Step output,
        @Nullable Features features,
        @Nullable Detection detection) {
    /**
     * Which features are taken, and from where.
     *
     * @param input null for the source
     * @param joint whether all channels give one row together, and not each its own
     */
    public record Features(FeatureSet set, @Nullable Step input, boolean joint) {
        public Features(FeatureSet set, @Nullable Step input) {
            this(set, input, false);
        }
    }

    /**
     * How rows of features become activations. The classifier is a working one, so a plan with a
     * detection serves one thread.
     *
     * @param model the model's name, for people
     */
    public record Detection(
            String model,
            Classifier classifier,
            int activeClass,
            double onThreshold,
            double offThreshold,
            int minOnRows,
            int minOffRows) {}

    /** Returns the longest look-ahead on the way to the signal or to the features. */
    public int lookAhead() {
        return Math.max(
                Step.lookAheadTo(output),
                features == null ? 0 : Step.lookAheadTo(features.input()));
    }

    public Plan with(Arithmetic other) {
        return new Plan(rateHz, other, maxGap, output, features, detection);
    }
}
