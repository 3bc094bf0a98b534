package dev.myogate.kernels.features;

import static java.util.Objects.requireNonNull;

import dev.myogate.kernels.detect.Liveness;
import dev.myogate.kernels.detect.RowState;
import org.jspecify.annotations.Nullable;

/** Computes a {@link FeatureSet} on one channel, a sample at a time. One thread; no allocation. */
public final class ChannelFeatures {

    private final FeatureSet design;

    private final WindowFeature[] features;
    private final @Nullable Activity activity;
    private final @Nullable Willison willison;
    private final @Nullable OverRest overRest;
    private final Liveness liveness;

    /** Each sample is stored twice, so that the window is always in one piece. */
    private final double[] history;

    private boolean muted;
    private int position;
    private int untilRow;
    private int untilStep;
    private RowState state = RowState.DEAD;

    public ChannelFeatures(FeatureSet design, int maxGap) {
        this.design = design;
        activity =
                design.has(FeatureType.ACTIVITY)
                        ? new Activity(design.rateHz(), design.step())
                        : null;
        willison =
                design.has(FeatureType.WAMP)
                        ? new Willison(design.wampThreshold(), design.rateHz())
                        : null;
        overRest = design.has(FeatureType.OVER_REST) ? new OverRest(design.rateHz()) : null;
        features = design.use().stream().map(this::feature).toArray(WindowFeature[]::new);
        liveness = new Liveness(design.rateHz(), maxGap);
        history = new double[2 * design.window()];
        reset();
    }

    private WindowFeature feature(FeatureType type) {
        return switch (type) {
            case IEMG -> (x, from, n, row, at) -> row[at] = TimeDomain.magnitudes(x, from, n);
            case MAV -> (x, from, n, row, at) -> row[at] = TimeDomain.magnitudes(x, from, n) / n;
            case RMS -> (x, from, n, row, at) -> row[at] = TimeDomain.rmsAbout(0, x, from, n);
            case WL -> (x, from, n, row, at) -> row[at] = TimeDomain.length(x, from, n);
            case STD ->
                    (x, from, n, row, at) ->
                            row[at] = TimeDomain.rmsAbout(TimeDomain.mean(x, from, n), x, from, n);
            case ZC -> (x, from, n, row, at) -> row[at] = TimeDomain.crossings(x, from, n);
            case SSC -> (x, from, n, row, at) -> row[at] = TimeDomain.turns(x, from, n);
            case WAMP -> requireNonNull(willison);
            case MNF -> new SpectralCentre(design.window(), design.rateHz())::writeMean;
            case MDF -> new SpectralCentre(design.window(), design.rateHz())::writeMedian;
            case LOGMAV -> TimeDomain::writeLogMagnitudes;
            case OVER_REST -> requireNonNull(overRest);
            case WCM -> new WaveletModes(design.window());
            case LOGCOV -> (x, from, n, row, at) -> {};
            case ACTIVITY -> (x, from, n, row, at) -> requireNonNull(activity).write(row, at);
        };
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
        if (willison != null && !Double.isNaN(raw)) {
            willison.see(sample);
        }
        if (overRest != null && !Double.isNaN(raw)) {
            overRest.see(sample);
        }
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

    /** Returns the newest step's energy as the activity features see it, or 0 without them. */
    public double energy() {
        return activity == null ? 0 : activity.energy();
    }

    public RowState state() {
        return muted ? RowState.DEAD : state;
    }

    public void relearnRest() {
        if (activity != null) {
            activity.forget();
        }
    }

    /** Makes the channel count as dead, while its features go on following it. */
    public void mute(boolean value) {
        muted = value;
    }

    /** Returns whether the source has given no value for longer than can be bridged. */
    boolean isLost() {
        return liveness.isLost();
    }

    /** Writes the newest row, from {@code row[at]} on. */
    public void write(double[] row, int at) {
        for (int i = 0; i < features.length; i++) {
            features[i].write(history, position, design.window(), row, at);
            at += design.use().get(i).width();
        }
    }

    void copyWindow(double[] to) {
        System.arraycopy(history, position, to, 0, design.window());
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
        state = RowState.DEAD;
        liveness.reset();
        if (activity != null) {
            activity.restart();
        }
    }
}
