package dev.myogate.kernels.detect;

/** Watches one channel's raw samples for what filters hide: lost samples and a stuck value. */
public final class Liveness {
    private static final double STILL_SECONDS = 0.04;
    private static final double FLAT_SECONDS = 1;

    private final int stillAfter;
    private final int flatAfter;
    private final int maxGap;
    private double previous = Double.NaN;
    private double resolution = Double.POSITIVE_INFINITY;
    private long unchanged;
    private long missing;
    private int balance;

    public Liveness(double rateHz, int maxGap) {
        stillAfter = (int) Math.ceil(STILL_SECONDS * rateHz);
        flatAfter = (int) Math.ceil(FLAT_SECONDS * rateHz);
        this.maxGap = maxGap;
    }

    public void accept(double raw) {
        if (Double.isNaN(raw)) {
            missing++;
            balance--;
            return;
        }
        missing = 0;
        balance++;
        double change = Math.abs(raw - previous);
        unchanged = change == 0 ? unchanged + 1 : 0;
        if (change > 0 && change < resolution) {
            resolution = change;
        }
        previous = raw;
    }

    /** Closes a step. A flat channel is dead, unless it is known to rest on a single value. */
    public RowState endStep(boolean restsFlat) {
        boolean mostlyMeasured = balance >= 0;
        balance = 0;
        if (missing > maxGap
                || (unchanged >= flatAfter && !restsFlat)
                || Double.isInfinite(resolution)) {
            return RowState.DEAD;
        }
        return mostlyMeasured ? RowState.READY : RowState.SKIPPED;
    }

    public boolean isLost() {
        return missing > maxGap || Double.isNaN(previous);
    }

    /** Returns whether the value has been stuck for longer than noise would leave it. */
    public boolean isStill() {
        return unchanged >= stillAfter;
    }

    /** Returns for how many samples the value has stayed the same. */
    public long unchanged() {
        return unchanged;
    }

    public double latest() {
        return previous;
    }

    /** Returns the smallest change seen so far: the converter's step, once it has rested. */
    public double resolution() {
        return resolution;
    }

    public void reset() {
        unchanged = 0;
        missing = 0;
        balance = 0;
    }
}
