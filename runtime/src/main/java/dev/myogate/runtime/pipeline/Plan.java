package dev.myogate.runtime.pipeline;

import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.PerChannel;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.JointRow;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.models.model.Classifier;
import java.util.List;
import java.util.Set;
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
        @Nullable Detection detection,
        @Nullable Checks checks,
        @Nullable MadeFor madeFor,
        List<ControlRule> controls) {
    /** Keeps the buffers of stages that look ahead to some 400 MB. */
    private static final long MAX_HELD_BACK = 1 << 23;

    /** Makes a plan without controls. */
    public Plan(
            double rateHz,
            Arithmetic arithmetic,
            int maxGap,
            Step output,
            @Nullable Features features,
            @Nullable Detection detection,
            @Nullable Checks checks,
            @Nullable MadeFor madeFor) {
        this(rateHz, arithmetic, maxGap, output, features, detection, checks, madeFor, List.of());
    }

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
     * How rows of features become events. The classifier is a working one, so a plan with a
     * detection serves one thread.
     *
     * @param model the model's name, for people
     * @param assumed what was assumed of a model that does not say, for people; or empty
     * @param byChannel a classifier for each channel, in place of the one; empty if they share it
     * @param effort null if effort is not reported
     */
    public record Detection(
            String model,
            String assumed,
            Classifier classifier,
            List<Classifier> byChannel,
            Decoding task,
            double onThreshold,
            double offThreshold,
            int minOnRows,
            int minOffRows,
            @Nullable Effort effort,
            @Nullable MinEffort minEffort) {}

    /** The share of full effort that an onset waits for. */
    public record MinEffort(double share, Effort levels) {}

    /**
     * How signal quality is checked.
     *
     * @param raw false for an envelope
     * @param stopOn the faults that keep a channel from voting, besides being flat or lost
     * @param diagnoses whether it also names heartbeats, stimulation and the wrong kind of sensor
     */
    public record Checks(boolean raw, Set<Quality> stopOn, boolean diagnoses) {}

    /** Returns a plan of stages alone. */
    public static Plan of(double rateHz, Arithmetic arithmetic, Step output) {
        return new Plan(rateHz, arithmetic, 0, output, null, null, null, null);
    }

    /** The number of channels that a profile was tuned for. */
    public record MadeFor(String place, int channels) {}

    /** What a detector makes of its classes. */
    public sealed interface Decoding {}

    /**
     * Each channel is active while this class is likely.
     *
     * @param discountsResidue whether the decision over all channels leaves out what only lingers,
     *     or is only restless
     * @param gated whether the sensor holds its output still at rest
     * @param longAfter the length from which an activation raises an alarm; 0 for never
     */
    public record Activations(
            int activeClass, boolean discountsResidue, boolean gated, int longAfter)
            implements Decoding {}

    /**
     * All channels together make one class.
     *
     * @param restClass negative if the model has none
     * @param votes how many of the latest rows vote
     * @param acceptance null for a model that cannot tell an unknown movement, and so only votes
     * @param effortGains for each class, what makes a share of the common full effort one of its
     *     own
     */
    public record Gestures(
            int restClass, int votes, @Nullable Acceptance acceptance, List<Double> effortGains)
            implements Decoding {
        /** The name of rest, where no class stands for it. */
        public static final String NONE = "none";
    }

    /**
     * All channels together give a level from -1 to 1 for each name.
     *
     * @param full the output that counts as 1
     * @param restBelow the level under which, on every output, all are 0
     */
    public record Values(List<String> names, double full, double restBelow) implements Decoding {}

    /** The amplitudes that count as no effort and as full effort: one each, or one a channel. */
    public record Effort(List<Double> rest, List<Double> full, int smoothing, int step) {
        public double rest(int channel) {
            return rest.get(rest.size() == 1 ? 0 : channel);
        }

        public double full(int channel) {
            return full.get(full.size() == 1 ? 0 : channel);
        }

        public int channels() {
            return Math.max(rest.size(), full.size());
        }
    }

    /** Returns the longest look-ahead on the way to the signal or to the features. */
    public int lookAhead() {
        return Math.max(
                Step.lookAheadTo(output),
                features == null ? 0 : Step.lookAheadTo(features.input()));
    }

    /** Returns whether a still signal means rest, and not a dead lead. */
    public boolean isGated() {
        return detection != null && detection.task() instanceof Activations task && task.gated();
    }

    /** Returns the samples by which the signal trails the source, look-ahead included. */
    public double signalDelay() {
        return Step.delayTo(output) + Step.lookAheadTo(output);
    }

    /** Refuses a number of channels that the stages, the model or the levels do not suit. */
    public void requireChannels(int width) {
        if ((long) width * lookAhead() > MAX_HELD_BACK) {
            throw new InputException(
                    "stages",
                    "they look "
                            + lookAhead()
                            + " samples ahead on "
                            + width
                            + " channels, which is more than "
                            + MAX_HELD_BACK
                            + " values",
                    "use shorter blocks, or fewer channels");
        }
        if (madeFor != null && madeFor.channels() != width) {
            throw new InputException(
                    madeFor.place(),
                    "the number of channels that it was tuned for is "
                            + madeFor.channels()
                            + ", not "
                            + width,
                    "choose the same channels, or run tune on a recording of these");
        }
        requireOwnSettings(output, width);
        requireOwnSettings(features == null ? null : features.input(), width);
        if (detection != null && features != null) {
            requireSuited(detection, features, width);
        }
    }

    private static void requireOwnSettings(@Nullable Step last, int width) {
        for (Step step : Step.path(last)) {
            if (step.stage() instanceof PerChannel own && own.channels() != width) {
                throw new InputException(
                        step.type() + ".per_channel",
                        "the number of its settings is "
                                + own.channels()
                                + ", and that of the channels "
                                + width,
                        "give one for each channel");
            }
        }
    }

    private static void requireSuited(Detection detection, Features features, int width) {
        int given = JointRow.width(features.set(), width);
        if (features.joint() && !detection.classifier().takes(given)) {
            throw new InputException(
                    detection.model(),
                    "it takes "
                            + detection.classifier().width()
                            + " features, but "
                            + features.set().keys()
                            + " gives "
                            + given
                            + " on "
                            + width
                            + (width == 1 ? " channel" : " channels"),
                    "give it the channels that it was trained on, in the same order");
        }
        int thresholds = detection.byChannel().size();
        if (thresholds != 0 && thresholds != width) {
            throw new InputException(
                    "detector.threshold",
                    "the number of its levels is "
                            + thresholds
                            + ", and that of the channels "
                            + width,
                    "give one number, or a list with one for each channel");
        }
        MinEffort least = detection.minEffort();
        Effort effort = least == null ? detection.effort() : least.levels();
        if (effort != null && effort.channels() != 1 && effort.channels() != width) {
            throw new InputException(
                    "effort",
                    "it lists levels for " + effort.channels() + " channels, not " + width,
                    "give one number, or one for each channel");
        }
    }

    public Plan with(Arithmetic other) {
        return new Plan(
                rateHz, other, maxGap, output, features, detection, checks, madeFor, controls);
    }

    public Plan withControls(List<ControlRule> rules) {
        return new Plan(
                rateHz, arithmetic, maxGap, output, features, detection, checks, madeFor, rules);
    }
}
