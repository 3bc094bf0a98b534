package dev.myogate.kernels.detect;

import dev.myogate.kernels.math.RecentValues;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The resting energy of one channel in two or more bands, learnt from blocks of 100 ms. The first
 * two bands tell what is rest.
 *
 * <p>Rest is every block of the last 10 s within 3 dB of their 12th percentile. The floor follows
 * it down at once, and up at once by less than 3 dB. A larger rise is more likely a long
 * contraction than new noise, and is followed at 0.1 dB a second; faster if less than 3 s of rest
 * bore the floor out. A {@link FormerFloor} can undo a fall. Blocks that are known to be a
 * contraction do not count at all, so the floor holds through one of any length.
 */
public final class NoiseFloor {
    public static final double BLOCK_SECONDS = 0.1;

    private static final int BLOCKS = 100;
    private static final int LATEST = FormerFloor.BLOCKS_TO_MATCH;
    private static final int BLOCKS_TO_START = 3;
    private static final double PERCENTILE = 0.12;
    private static final double RISE_PER_BLOCK = StrictMath.pow(10, 0.001) - 1;
    private static final double FULL_EVIDENCE = 30;
    private static final double PEAK_FALL_PER_BLOCK = StrictMath.pow(10, -0.003);

    /** The relative variance assumed of rest before any was seen, with the weight of two blocks. */
    private static final double PRIOR_VARIANCE = 0.1;

    private final int leastRest;
    private final double[][] history;
    private final RecentValues totals = new RecentValues(BLOCKS);
    private final double[] level;
    private final double[] spread;
    private final double[] mean;
    private final FormerFloor former = new FormerFloor();

    /** The latest blocks, contractions too, with the oldest first. */
    private final double[][] latest;

    private int restingBlocks;
    private int count;
    private int next;
    private double peak;

    /** The floor is the mean of {@code leastRest} blocks or more, up to three. */
    public NoiseFloor(int bands, int leastRest) {
        this.leastRest = leastRest;
        history = new double[bands][BLOCKS];
        level = new double[bands];
        spread = new double[bands];
        mean = new double[bands];
        latest = new double[LATEST][bands];
    }

    public int bands() {
        return level.length;
    }

    /**
     * Takes a block's energies.
     *
     * @param coarse whether the floor is at the converter's limit
     * @param contraction whether the block is known to be no rest. That is heeded once 3 s of rest
     *     have borne the floor out
     */
    public void add(double[] block, boolean coarse, boolean contraction) {
        insert(block, contraction && former.evidence() >= FULL_EVIDENCE);
        double lowSum = 0, highSum = 0;
        for (double[] each : latest) {
            lowSum += each[0];
            highSum += each[1];
        }
        if (count >= LATEST
                && isSteady(lowSum + highSum)
                && former.isBack(lowSum / LATEST, highSum / LATEST, coarse)) {
            former.restore();
            clear();
            for (int i = 0; i < LATEST; i++) {
                // Each goes from the front to the back, so the order ends as it began.
                insert(latest[0], false);
            }
        }
    }

    private boolean isSteady(double latestSum) {
        for (double[] each : latest) {
            double ratio = LATEST * (each[0] + each[1]) / latestSum;
            if (ratio < 0.33 || ratio > 3) {
                return false;
            }
        }
        return true;
    }

    private void insert(double[] block, boolean passedOver) {
        double[] newest = latest[0];
        System.arraycopy(latest, 1, latest, 0, LATEST - 1);
        System.arraycopy(block, 0, newest, 0, newest.length);
        latest[LATEST - 1] = newest;
        if (!passedOver) {
            for (int band = 0; band < level.length; band++) {
                history[band][next] = newest[band];
            }
            totals.add(total(next));
            next = (next + 1) % BLOCKS;
            count = Math.min(count + 1, BLOCKS);
        }
        if (count < BLOCKS_TO_START) {
            return;
        }
        if (!passedOver) {
            follow();
        }
        // Three blocks in a row, so that a knock on the electrode sets no peak.
        double held = Double.POSITIVE_INFINITY;
        for (int i = LATEST - 3; i < LATEST; i++) {
            held = Math.min(held, latest[i][0] + latest[i][1]);
        }
        peak = Math.max(held, peak * PEAK_FALL_PER_BLOCK);
        former.follow(level, newest[0] + newest[1], held);
    }

    private void follow() {
        double ceiling = Math.max(2 * totals.percentile(PERCENTILE), totals.ranked(leastRest - 1));
        for (int band = 0; band < level.length; band++) {
            measureRest(band, ceiling);
        }
        boolean jumped = count > BLOCKS_TO_START && mean[0] + mean[1] > 2 * (level[0] + level[1]);
        double rise = 1 + RISE_PER_BLOCK * Math.max(1, FULL_EVIDENCE / (1 + former.evidence()));
        for (int band = 0; band < level.length; band++) {
            level[band] = jumped ? level[band] * rise : mean[band];
        }
    }

    private void measureRest(int band, double ceiling) {
        int resting = 0;
        double sum = 0, squares = 0;
        for (int block = 0; block < count; block++) {
            if (total(block) <= ceiling) {
                resting++;
                sum += history[band][block];
                squares += history[band][block] * history[band][block];
            }
        }
        restingBlocks = resting;
        mean[band] = sum / resting;
        double deviations = Math.max(0, squares / mean[band] / mean[band] - resting);
        spread[band] = Math.sqrt((deviations + 2 * PRIOR_VARIANCE) / (resting + 1));
    }

    private double total(int block) {
        return history[0][block] + history[1][block];
    }

    /** Takes some blocks of rest, over and over, as all that it has seen. */
    public void assume(double[][] rest) {
        forget();
        for (int block = 0; block < BLOCKS; block++) {
            insert(rest[block % rest.length], false);
        }
    }

    /**
     * Returns the blocks that it counts as rest, or none while it is still learning. It allocates.
     */
    public double[][] rest() {
        double ceiling = 2 * (level[0] + level[1]);
        return IntStream.range(0, isKnown() ? count : 0)
                .filter(block -> total(block) <= ceiling)
                .mapToObj(
                        block -> Arrays.stream(history).mapToDouble(band -> band[block]).toArray())
                .toArray(double[][]::new);
    }

    public boolean isKnown() {
        return count >= BLOCKS_TO_START;
    }

    public double level(int band) {
        return level[band];
    }

    /** Returns the standard deviation of resting blocks, relative to their mean. */
    public double spread(int band) {
        return spread[band];
    }

    /** Returns one over the root of the number of blocks that the floor was measured on. */
    public double doubt() {
        return 1 / Math.sqrt(restingBlocks);
    }

    /** Returns the highest energy lately held for 300 ms, relative to the floor. */
    public double peak() {
        return peak / (level[0] + level[1]);
    }

    public void forget() {
        former.forget();
        clear();
        peak = 0;
    }

    private void clear() {
        totals.clear();
        count = 0;
        next = 0;
    }
}
