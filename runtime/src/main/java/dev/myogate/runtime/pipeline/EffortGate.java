package dev.myogate.runtime.pipeline;

import org.jspecify.annotations.Nullable;

/** Tells for each row of a window whether there is effort enough for an onset. */
final class EffortGate {
    /** Effort under this part of the least share has not yet begun to rise. */
    private static final double FOOT = 0.25;

    /** What a detector saw longer than this before the rise was restlessness, not its start. */
    private static final double LEAD_SECONDS = 1;

    private final @Nullable EffortShares shares;
    private final double least;
    private final int smoothing;
    private final boolean pooled;
    private final long lead;
    private final long[] lowAt;
    private final double[] latest;

    /** Without a least effort it is always open. */
    EffortGate(Plan.@Nullable MinEffort plan, int width, boolean pooled, double rateHz) {
        this.pooled = pooled;
        shares = plan == null ? null : new EffortShares(plan.levels(), width);
        least = plan == null ? 0 : plan.share();
        smoothing = plan == null ? 0 : plan.levels().smoothing();
        lead = Math.round(LEAD_SECONDS * rateHz);
        lowAt = new long[pooled ? 1 : width];
        latest = new double[lowAt.length];
    }

    void accept(double[][] block, int frame) {
        if (shares != null) {
            shares.accept(block, frame);
        }
    }

    /** Judges the window that ends with a sample. */
    void endWindow(long last) {
        for (int row = 0; shares != null && row < latest.length; row++) {
            double share = pooled ? shares.pooled() : shares.of(row);
            latest[row] = share;
            lowAt[row] = share < FOOT * least ? last : lowAt[row];
        }
    }

    /** The share is first multiplied by {@code gain}. */
    boolean isOpen(int row, double gain) {
        return shares == null || gain * latest[row] >= least;
    }

    /** Dates an onset that is let through now, and that the detector put at {@code seenAt}. */
    long date(int row, long seenAt) {
        return (shares == null || lowAt[row] - seenAt <= lead)
                ? seenAt
                : Math.max(seenAt, lowAt[row] - smoothing);
    }

    void forgetSignal() {
        if (shares != null) {
            shares.forgetSignal();
        }
    }
}
