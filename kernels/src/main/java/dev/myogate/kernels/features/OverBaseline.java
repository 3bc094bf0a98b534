package dev.myogate.kernels.features;

import dev.myogate.kernels.detect.EnvelopeLead;
import dev.myogate.kernels.detect.EnvelopeRest;
import dev.myogate.kernels.detect.Liveness;
import dev.myogate.kernels.detect.RowState;
import dev.myogate.kernels.detect.UsualContraction;

/**
 * An envelope's height over its baseline, as a multiple of what a contraction must reach: {@code (x
 * - baseline) / max(6 ripple, 6 step, 0.2 usual)}. Here x is smoothed over 40 ms, baseline and
 * ripple are those of {@link EnvelopeRest}, step is the converter's, and usual is the {@link
 * UsualContraction}. From 1 on the divisor is a quarter less, until the result falls under 0.8.
 *
 * <p>Units: none; gain and offset cancel. Delay: 40 ms, and 0 is given for the first 0.8 s. Cost: a
 * few operations a sample. It ignores the window.
 */
final class OverBaseline implements WindowFeature {
    private static final double SMOOTHING_SECONDS = 0.04;
    private static final double RIPPLES = 6;
    private static final double STEPS = 6;
    private static final double SHARE = 0.2;
    private static final double EASED = 0.75;
    private static final double RELEASE = 0.8;

    /** An onset is dated to when the result passed this, if that was not too long ago. */
    private static final double FOOT = 0.4;

    private static final double DATING_SECONDS = 0.4;

    /** No muscle keeps its envelope within this share of its height for 3 s. */
    private static final double TOO_STEADY = 0.02;

    /** A fall to this share of an activation's top, and to the calm of rest, is its end. */
    private static final double LET_GO = 0.4;

    private static final int OPENING_BLOCKS = 600;
    private static final int BLOCKS_TO_TRUST = 30;

    private final EnvelopeRest rest = new EnvelopeRest();
    private final UsualContraction usual = new UsualContraction();
    private final Liveness liveness;
    private final EnvelopeLead lead;
    private final double rateHz;
    private final double gain;
    private final int blockLength;

    private double level = Double.NaN;
    private double result;
    private boolean raised;

    /**
     * A lead that was dead must be seen at rest, or its way down from the rail would be an onset.
     */
    private boolean recovering;

    private double top;
    private long sinceFoot;
    private long raisedBlocks;

    /** The first baseline, which was a contraction if the signal later rests far below it. */
    private double opening = Double.NEGATIVE_INFINITY;

    private long blocks;
    private int filled;
    private double sum;
    private double low;
    private double high;

    /** The owner gives {@code liveness} each sample first. */
    OverBaseline(double rateHz, Liveness liveness) {
        this.rateHz = rateHz;
        this.liveness = liveness;
        lead = new EnvelopeLead(rateHz);
        gain = -StrictMath.expm1(-1 / (SMOOTHING_SECONDS * rateHz));
        blockLength = (int) Math.max(1, Math.round(EnvelopeRest.BLOCK_SECONDS * rateHz));
    }

    /** Takes a sample that was measured, as the stages and as the source gave it. */
    void see(double sample, double raw) {
        lead.accept(
                raw,
                raised,
                step(),
                blocks >= BLOCKS_TO_TRUST ? noise() : Double.POSITIVE_INFINITY);
        if (lead.isDead()) {
            if (!recovering) {
                usual.doubt();
            }
            recovering = true;
            restart();
            return;
        }
        boolean arrived = Double.isNaN(level) || Math.abs(sample - level) < Double.MIN_NORMAL;
        level = arrived ? sample : level + gain * (sample - level);
        low = filled == 0 ? level : Math.min(low, level);
        high = filled == 0 ? level : Math.max(high, level);
        sum = filled == 0 ? level : sum + level;
        if (++filled == blockLength) {
            filled = 0;
            endBlock();
        }
        double height = rest.isKnown() ? Math.max(0, level - rest.baseline()) : 0;
        result = Math.min(1e6, height / (raised ? EASED * needed() : needed()));
        raised = result >= (raised ? RELEASE : 1);
        recovering &= raised;
        sinceFoot = result < FOOT ? 0 : sinceFoot + 1;
    }

    private void endBlock() {
        boolean known = rest.isKnown();
        rest.add(sum / blockLength, low, high, step(), !raised);
        if (!known) {
            opening = rest.ripple() > 0 ? rest.baseline() : Double.NEGATIVE_INFINITY;
            return;
        }
        double height = rest.heldHeight();
        top = raised ? Math.max(top, height) : 0;
        raisedBlocks = raised ? raisedBlocks + 1 : 0;
        if (raisedBlocks >= EnvelopeRest.KEPT_BLOCKS && isNewBaseline(height)) {
            usual.doubt();
            rest.moveBaselineHere();
            return;
        }
        double fallen = ++blocks < OPENING_BLOCKS ? opening - rest.baseline() : 0;
        usual.add(Math.max(height, fallen), !raised);
    }

    private boolean isNewBaseline(double height) {
        double range = rest.range(EnvelopeRest.KEPT_BLOCKS);
        return range < TOO_STEADY * height
                || (height < LET_GO * top && range <= 2 * Math.max(step(), rest.ripple()));
    }

    private double step() {
        return Double.isInfinite(liveness.resolution()) ? 0 : liveness.resolution();
    }

    private double noise() {
        return Math.max(RIPPLES * rest.ripple(), STEPS * liveness.resolution());
    }

    private double needed() {
        return Math.max(noise(), SHARE * usual.height());
    }

    /** Closes a step, and tells whether there is a live signal behind it. */
    RowState endStep() {
        RowState state = liveness.endStep(true);
        return recovering ? RowState.DEAD : state;
    }

    @Override
    public void write(double[] x, int start, int n, double[] row, int at) {
        row[at] = result;
    }

    /** Returns the squared height over the baseline, and no less than that of the ripple. */
    double energy() {
        double height = (rest.isKnown() && level > rest.baseline()) ? level - rest.baseline() : 0;
        return height * height + rest.ripple() * rest.ripple();
    }

    /** Dates a change that was first seen {@code seen} samples ago. */
    double samplesSinceChange(boolean onset, long seen) {
        return onset
                ? Math.max((double) seen, Math.min((double) sinceFoot, DATING_SECONDS * rateHz))
                : seen + SMOOTHING_SECONDS * rateHz;
    }

    /** Forgets the signal, but not what it has learnt of rest and of contractions. */
    void restart() {
        level = Double.NaN;
        filled = 0;
        result = 0;
        raised = false;
        sinceFoot = 0;
    }
}
