package dev.myogate.kernels.features;

import org.jspecify.annotations.Nullable;

/** Computes a {@link FeatureSet} on one channel, a sample at a time. One thread; no allocation. */
public final class ChannelFeatures {
    /** What a channel's newest row is good for. */
    public enum Row {
        /** It describes the signal. */
        READY,
        /** Too little was measured in this step to say anything new. */
        SKIPPED,
        /** The channel is flat or missing, or its resting level is not known yet. */
        DEAD
    }

    private final FeatureSet design;

    /** Null stands for the activity group. */
    private final @Nullable WindowFeature[] features;

    private final @Nullable Activity activity;
    private final Liveness liveness;

    /** Each sample is stored twice, so that the window is always in one piece. */
    private final double[] history;

    private int position;
    private int untilRow;
    private int untilStep;
    private Row state = Row.DEAD;

    public ChannelFeatures(FeatureSet design, int maxGap) {
        this.design = design;
        features = new WindowFeature[design.use().size()];
        for (WindowFeature feature : WindowFeature.values()) {
            int index = design.use().indexOf(feature.key());
            if (index >= 0) {
                features[index] = feature;
            }
        }
        boolean withActivity = design.use().contains(FeatureSet.ACTIVITY);
        activity = withActivity ? new Activity(design.rateHz(), design.step()) : null;
        liveness = new Liveness(design.rateHz(), maxGap);
        history = new double[2 * design.window()];
        reset();
    }

    /**
     * Takes the next sample.
     *
     * @param sample the stages' output
     * @param raw the same sample as the source gave it, or NaN if it was lost
     * @return whether a row ends here
     */
    public boolean accept(double sample, double raw) {
        history[position] = sample;
        history[position + design.window()] = sample;
        position = position + 1 == design.window() ? 0 : position + 1;
        liveness.accept(raw);
        if (activity != null) {
            activity.accept(sample, raw);
        }
        if (--untilStep == 0) {
            untilStep = design.step();
            state = activity == null ? liveness.endStep(false) : activity.endStep(liveness);
        }
        if (--untilRow > 0) {
            return false;
        }
        untilRow = design.step();
        return true;
    }

    public Row state() {
        return state;
    }

    /** Writes the newest row. */
    public void write(double[] row) {
        int at = 0;
        for (WindowFeature feature : features) {
            if (feature != null) {
                row[at++] = feature.of(history, position, position + design.window());
            } else if (activity != null) {
                activity.write(row, at);
                at += Activity.WIDTH;
            }
        }
    }

    /**
     * Returns how many samples ago the activity began or ended, looking back no further than {@code
     * limit}. The classifier first saw the change {@code seen} samples ago; without the activity
     * features the middle of that window is the best guess.
     */
    public double samplesSinceChange(boolean onset, long seen, long limit) {
        if (activity == null) {
            return Math.min((double) limit, seen + design.window() / 2.0);
        }
        return design.step() * activity.stepsSinceChange(onset, limit / design.step());
    }

    /** Forgets the signal after a gap. The resting level stays, as the electrodes did. */
    public void reset() {
        untilRow = design.window();
        untilStep = (design.window() - 1) % design.step() + 1;
        state = Row.DEAD;
        liveness.reset();
        if (activity != null) {
            activity.restart();
        }
    }
}
