package dev.myogate.kernels.envelope;

import java.util.Arrays;

/**
 * Follows the level at which an envelope rests, from its means over blocks of 50 ms.
 *
 * <p>The quiet level is the mean of those blocks of the last 10 s that are within 2.3 dB of their
 * 10th percentile. The resting level falls to it at once. It rises towards it by 2 dB a second, and
 * only while the envelope is at that level and one of these holds:
 *
 * <ul>
 *   <li>It is within 3 dB.
 *   <li>A tenth of the blocks stand 6 dB above it, so that it is what the muscle returns to.
 *   <li>It has lasted for {@code hold}. Until then a steady level is taken for a contraction.
 * </ul>
 *
 * <p>It only adds, multiplies, divides and compares, which round alike on every CPU.
 */
public final class RestingLevel {
    public static final double BLOCK_SECONDS = 0.05;

    private static final int BLOCKS = 200;

    /** The filters before it start from nothing, and what they give meanwhile is not rest. */
    private static final int BLOCKS_TO_SKIP = 5;

    private static final int BLOCKS_TO_SETTLE = 40;
    private static final double QUIET_MARGIN = 1.3;
    private static final double NEAR = 1.41;
    private static final double STANDING_OUT = 2;
    private static final double RISE_PER_BLOCK = 1.0116;

    /** A level this many times below another comes from no electrode, but from a held value. */
    private static final double DEAD = 1000;

    private final long holdBlocks;
    private final double least;
    private final double[] recent = new double[BLOCKS];
    private final double[] sorted = new double[BLOCKS];
    private long count;
    private int toSkip;
    private long heldBlocks;
    private double level;

    /** Blocks whose mean is {@code least} or less count for nothing. */
    RestingLevel(double holdSeconds, double least) {
        holdBlocks = Math.round(holdSeconds / BLOCK_SECONDS);
        this.least = least;
    }

    /** Returns the quiet level of the first {@code count} means of blocks, in rising order. */
    public static double quietLevel(double[] sorted, int count) {
        double ceiling = QUIET_MARGIN * sorted[count / 10], sum = 0;
        int quiet = 0;
        while (quiet < count && sorted[quiet] <= ceiling) {
            sum += sorted[quiet++];
        }
        return sum / quiet;
    }

    /** The signal begins, or goes on after a gap. What was learnt is kept. */
    void restart() {
        toSkip = BLOCKS_TO_SKIP;
    }

    /** Returns 0 until it is known. */
    double level() {
        return level;
    }

    void accept(double mean) {
        if (toSkip > 0) {
            toSkip--;
            return;
        }
        if (mean <= Math.max(least, level / DEAD)) {
            return;
        }
        int kept = remember(mean);
        double quiet = quietLevel(sorted, kept);
        if (quiet <= level || count <= BLOCKS_TO_SETTLE || quiet > 10 * DEAD * level) {
            level = quiet;
        }
        boolean near = quiet <= NEAR * level;
        heldBlocks = near ? 0 : heldBlocks + 1;
        boolean returnedTo = sorted[kept - 1 - kept / 10] >= STANDING_OUT * quiet;
        if (mean <= QUIET_MARGIN * quiet && (near || returnedTo || heldBlocks > holdBlocks)) {
            level = Math.min(quiet, level * RISE_PER_BLOCK);
        }
    }

    /** Puts a block in place of the oldest, and returns how many are kept. */
    private int remember(double mean) {
        int slot = (int) (count % BLOCKS), others = (int) Math.min(count, BLOCKS - 1);
        if (count++ >= BLOCKS) {
            int oldest = Arrays.binarySearch(sorted, recent[slot]);
            System.arraycopy(sorted, oldest + 1, sorted, oldest, others - oldest);
        }
        recent[slot] = mean;
        int found = Arrays.binarySearch(sorted, 0, others, mean),
                at = found < 0 ? -found - 1 : found;
        System.arraycopy(sorted, at, sorted, at + 1, others - at);
        sorted[at] = mean;
        return others + 1;
    }
}
