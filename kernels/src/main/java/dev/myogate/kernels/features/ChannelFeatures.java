package dev.myogate.kernels.features;

import static java.util.Objects.requireNonNull;

import dev.myogate.kernels.detect.Liveness;
import dev.myogate.kernels.detect.RowState;
import org.jspecify.annotations.Nullable;

/** Computes a {@link FeatureSet} on one channel, a sample at a time. One thread; no allocation. */
public final class ChannelFeatures {

    private final FeatureSet design;

    private final WindowFeature[] features;
    private final @Nullable FloorFeatures activity;
    private final @Nullable Willison willison;
    private final @Nullable OverRest overRest;
    private final @Nullable OverBaseline overBaseline;
    private final Liveness liveness;

    /** Each sample is stored twice, so that the window is always in one piece. */
    private final double[] history;

    private boolean muted;
    private int position;
    private int untilRow;
    private int untilStep;
    private RowState state = RowState.DEAD;

    public ChannelFeatures(FeatureSet design, int maxGap) {
        this(design, maxGap, false);
    }

    /** A {@code gated} sensor holds its output still at rest, which then is no dead lead. */
    public ChannelFeatures(FeatureSet design, int maxGap, boolean gated) {
        this.design = design;
        activity = floorFeatures(design, gated);
        willison =
                design.has(FeatureType.WAMP)
                        ? new Willison(design.wampThreshold(), design.rateHz())
                        : null;
        overRest = design.has(FeatureType.OVER_REST) ? new OverRest(design.rateHz()) : null;
        liveness = new Liveness(design.rateHz(), maxGap);
        overBaseline =
                design.has(FeatureType.OVER_BASELINE)
                        ? new OverBaseline(design.rateHz(), liveness)
                        : null;
        features = design.use().stream().map(this::feature).toArray(WindowFeature[]::new);
        history = new double[2 * design.window()];
        reset();
    }

    private static @Nullable FloorFeatures floorFeatures(FeatureSet design, boolean gated) {
        if (design.has(FeatureType.BANDS)) {
            return gated
                    ? new GatedBandFeatures(design.rateHz(), design.step())
                    : new BandFeatures(design.rateHz(), design.step());
        }
        return design.has(FeatureType.ACTIVITY)
                ? new Activity(design.rateHz(), design.step())
                : null;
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
            case OVER_BASELINE -> requireNonNull(overBaseline);
            case WCM -> new WaveletModes(design.window());
            case SAMPLES -> this::writeSamples;
            case LOGCOV -> (x, from, n, row, at) -> {};
            case ACTIVITY, BANDS ->
                    (x, from, n, row, at) -> requireNonNull(activity).write(row, at);
        };
    }

    private void writeSamples(double[] x, int from, int n, double[] row, int at) {
        for (int i = 0; i < n; i++) {
            row[at + i] = design.scale() * x[from + i];
        }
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
        if (overBaseline != null && !Double.isNaN(raw)) {
            overBaseline.see(sample, raw);
        }
        if (activity != null) {
            activity.accept(sample, raw);
        }
        if (--untilStep == 0) {
            untilStep = design.step();
            state = endStep();
        }
        if (--untilRow > 0) {
            return false;
        }
        untilRow = design.step();
        return true;
    }

    private RowState endStep() {
        if (activity != null) {
            return activity.endStep(liveness);
        }
        return overBaseline == null ? liveness.endStep(false) : overBaseline.endStep();
    }

    /** Returns the newest step's energy, or 0 if none of its features measures one. */
    public double energy() {
        if (overBaseline != null && activity == null) {
            return overBaseline.energy();
        }
        return activity == null ? 0 : activity.energy();
    }

    /** Returns that energy at rest, or 0 while it is not known. */
    public double restingEnergy() {
        return (activity == null || !activity.floor.isKnown()) ? 0 : activity.restingEnergy();
    }

    /** Returns whether the signal is as strong as it was a moment ago, and far above rest. */
    public boolean isUndiminished() {
        return activity instanceof BandFeatures bands && bands.isUndiminished();
    }

    /** Returns whether the newest step is known to be no louder than rest often is. */
    public boolean isQuiet() {
        return activity instanceof BandFeatures bands && bands.isQuiet();
    }

    /** Returns whether the signal is known to be little above rest. */
    public boolean isFaint() {
        return activity instanceof BandFeatures bands && bands.isFaint();
    }

    /**
     * Returns how many samples ago a contraction ended that the signal began in. It tells that
     * once, and at any other time returns a negative number.
     */
    public long takeActiveStart() {
        return activity instanceof BandFeatures bands ? design.step() * bands.start.take() : -1;
    }

    /** Returns the blocks that its noise floor counts as rest; none if it has no floor yet. */
    public double[][] rest() {
        return activity == null ? new double[0][] : activity.floor.rest();
    }

    /** Has its noise floor begin from what {@link #rest} gave on the same channel. */
    public void assumeRest(double[][] blocks) {
        if (activity != null) {
            activity.assume(blocks);
        }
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
            at += design.use().get(i).width(design.window());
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
            return Math.min(
                    (double) limit,
                    overBaseline == null
                            ? seen + design.window() / 2.0
                            : overBaseline.samplesSinceChange(onset, seen));
        }
        return design.step() * activity.stepsSinceChange(onset, limit / design.step());
    }

    /** Forgets the signal after a gap. The resting level stays, as the electrodes did. */
    public void reset() {
        untilRow = design.window();
        untilStep = (design.window() - 1) % design.step() + 1;
        state = RowState.DEAD;
        liveness.reset();
        if (overBaseline != null) {
            overBaseline.restart();
        }
        if (activity != null) {
            activity.restart();
        }
    }
}
