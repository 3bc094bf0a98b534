package dev.myogate.kernels.detect;

import dev.myogate.kernels.math.RecentValues;

/**
 * Where an envelope rests, and how much it ripples there. It is learnt from blocks of 100 ms, and
 * from differences alone, so that an offset changes nothing.
 *
 * <p>The ripple is the median range of half a second, over the last 15 s of rest. The baseline
 * falls at once to the highest mean of the last three blocks. At rest it rises with a time constant
 * of 2 s, but by no more than a ripple a second. During activity it does not rise.
 *
 * <p>Units: any. Delay: known after 0.8 s. Cost: a pass over 150 values a block.
 */
public final class EnvelopeRest {
    public static final double BLOCK_SECONDS = 0.1;

    /** How many blocks {@link #range} can span. */
    public static final int KEPT_BLOCKS = 30;

    private static final int BLOCKS_TO_START = 8;
    private static final int RIPPLE_BLOCKS = 5;
    private static final int HELD_BLOCKS = 3;
    private static final int REMEMBERED_RIPPLES = 150;
    private static final double RISE_PER_BLOCK = 0.05;

    /** A second that is this much calmer than rest was shows that it was no rest. */
    private static final double CALMER = 4;

    /** So does a level this many ripples under the baseline. */
    private static final double LOWER = 6;

    /** The ripple is taken as twice its measure while only this many ranges bear it out. */
    private static final double DOUBT = 3;

    private final double[] means = new double[KEPT_BLOCKS];
    private final double[] lows = new double[KEPT_BLOCKS];
    private final double[] highs = new double[KEPT_BLOCKS];
    private final RecentValues ripples = new RecentValues(REMEMBERED_RIPPLES);
    private long blocks;
    private long restingBlocks;
    private long evidence;
    private double baseline;
    private double ripple;

    /** Takes a block's mean and extremes, and the converter's step, which no ripple is under. */
    public void add(double mean, double low, double high, double step, boolean resting) {
        int slot = (int) (blocks++ % KEPT_BLOCKS);
        means[slot] = mean;
        lows[slot] = low;
        highs[slot] = high;
        boolean calmer =
                blocks >= 2 * RIPPLE_BLOCKS
                        && CALMER * Math.max(step, range(2 * RIPPLE_BLOCKS)) < ripple;
        boolean lower =
                isKnown()
                        && baseline - highest(means, HELD_BLOCKS) > LOWER * Math.max(step, ripple);
        if (calmer || lower) {
            ripples.clear();
            evidence = 0;
        }
        restingBlocks = resting ? restingBlocks + 1 : 0;
        if (restingBlocks >= RIPPLE_BLOCKS || (evidence == 0 && blocks >= RIPPLE_BLOCKS)) {
            ripples.add(range(RIPPLE_BLOCKS));
            evidence++;
            ripple = ripples.percentile(0.5);
        }
        if (blocks <= BLOCKS_TO_START) {
            baseline = highest(means, HELD_BLOCKS);
        } else if (resting) {
            baseline += RISE_PER_BLOCK * Math.min(mean - baseline, 2 * Math.max(step, ripple));
        }
        baseline = Math.min(baseline, highest(means, HELD_BLOCKS));
    }

    /** Takes the present level for rest. */
    public void moveBaselineHere() {
        baseline = highest(means, HELD_BLOCKS);
    }

    public boolean isKnown() {
        return blocks >= BLOCKS_TO_START;
    }

    public double baseline() {
        return baseline;
    }

    /** Returns the ripple, made larger while little rest has been seen. */
    public double ripple() {
        return ripple * (1 + DOUBT / (double) Math.max(1, evidence));
    }

    /** Returns the height over the baseline that the last 300 ms have kept. */
    public double heldHeight() {
        return lowest(means, HELD_BLOCKS) - baseline;
    }

    /** Returns the distance between the extremes of the latest blocks. */
    public double range(int count) {
        return highest(highs, count) - lowest(lows, count);
    }

    private double highest(double[] values, int count) {
        double most = Double.NEGATIVE_INFINITY;
        for (long block = Math.max(0, blocks - count); block < blocks; block++) {
            most = Math.max(most, values[(int) (block % KEPT_BLOCKS)]);
        }
        return most;
    }

    private double lowest(double[] values, int count) {
        double least = Double.POSITIVE_INFINITY;
        for (long block = Math.max(0, blocks - count); block < blocks; block++) {
            least = Math.min(least, values[(int) (block % KEPT_BLOCKS)]);
        }
        return least;
    }
}
