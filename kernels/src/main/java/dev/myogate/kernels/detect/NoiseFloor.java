package dev.myogate.kernels.detect;

import dev.myogate.kernels.math.RecentValues;

/**
 * The resting energy of one channel in two bands, learnt from blocks of 100 ms.
 *
 * <p>Rest is every block of the last 10 s within 3 dB of their 12th percentile. The floor follows
 * it down at once, and up at once by less than 3 dB. A larger rise is more likely a long
 * contraction than new noise, and is followed at 0.1 dB a second; faster if less than 3 s of rest
 * bore the floor out. A {@link FormerFloor} can undo a fall.
 */
public final class NoiseFloor {
    public static final double BLOCK_SECONDS = 0.1;

    private static final int BLOCKS = 100;
    private static final int BLOCKS_TO_START = 3;
    private static final double PERCENTILE = 0.12;
    private static final double RISE_PER_BLOCK = StrictMath.pow(10, 0.001) - 1;
    private static final double FULL_EVIDENCE = 30;
    private static final double PEAK_FALL_PER_BLOCK = StrictMath.pow(10, -0.003);

    /** The relative variance assumed of rest before any was seen, with the weight of two blocks. */
    private static final double PRIOR_VARIANCE = 0.1;

    private final double[][] history = new double[2][BLOCKS];
    private final RecentValues totals = new RecentValues(BLOCKS);
    private final double[] level = new double[2];
    private final double[] spread = new double[2];
    private final double[] mean = new double[2];
    private final FormerFloor former = new FormerFloor();
    private final double[][] recent = new double[2][FormerFloor.BLOCKS_TO_MATCH];
    private int count;
    private int next;
    private double peak;

    /** Takes a block's energies. {@code coarse} says that the floor is at the converter's limit. */
    public void add(double low, double high, boolean coarse) {
        insert(low, high);
        int blocks = FormerFloor.BLOCKS_TO_MATCH;
        double lowSum = 0;
        double highSum = 0;
        for (int i = 0; i < blocks; i++) {
            recent[0][i] = history[0][(next + BLOCKS - blocks + i) % BLOCKS];
            recent[1][i] = history[1][(next + BLOCKS - blocks + i) % BLOCKS];
            lowSum += recent[0][i];
            highSum += recent[1][i];
        }
        if (count >= blocks
                && isSteady(lowSum + highSum)
                && former.isBack(lowSum / blocks, highSum / blocks, coarse)) {
            former.restore();
            totals.clear();
            count = 0;
            next = 0;
            for (int i = 0; i < blocks; i++) {
                insert(recent[0][i], recent[1][i]);
            }
        }
    }

    private boolean isSteady(double recentSum) {
        for (int i = 0; i < FormerFloor.BLOCKS_TO_MATCH; i++) {
            double ratio = FormerFloor.BLOCKS_TO_MATCH * (recent[0][i] + recent[1][i]) / recentSum;
            if (ratio < 0.33 || ratio > 3) {
                return false;
            }
        }
        return true;
    }

    private void insert(double low, double high) {
        history[0][next] = low;
        history[1][next] = high;
        totals.add(low + high);
        count = Math.min(count + 1, BLOCKS);
        if (count >= BLOCKS_TO_START) {
            follow();
            // Three blocks in a row, so that a knock on the electrode sets no peak.
            double held = Math.min(total(next), total((next + BLOCKS - 1) % BLOCKS));
            held = Math.min(held, total((next + BLOCKS - 2) % BLOCKS));
            peak = Math.max(held, peak * PEAK_FALL_PER_BLOCK);
            former.follow(level, low + high, held);
        }
        next = (next + 1) % BLOCKS;
    }

    private void follow() {
        double ceiling = 2 * totals.percentile(PERCENTILE);
        measureRest(0, ceiling);
        measureRest(1, ceiling);
        boolean jumped = count > BLOCKS_TO_START && mean[0] + mean[1] > 2 * (level[0] + level[1]);
        double rise = 1 + RISE_PER_BLOCK * Math.max(1, FULL_EVIDENCE / (1 + former.evidence()));
        for (int band = 0; band < 2; band++) {
            level[band] = jumped ? level[band] * rise : mean[band];
        }
    }

    private void measureRest(int band, double ceiling) {
        int resting = 0;
        double sum = 0;
        double squares = 0;
        for (int block = 0; block < count; block++) {
            if (total(block) <= ceiling) {
                resting++;
                sum += history[band][block];
                squares += history[band][block] * history[band][block];
            }
        }
        mean[band] = sum / resting;
        double deviations = Math.max(0, squares / mean[band] / mean[band] - resting);
        spread[band] = Math.sqrt((deviations + 2 * PRIOR_VARIANCE) / (resting + 1));
    }

    private double total(int block) {
        return history[0][block] + history[1][block];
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

    /** Returns the highest energy lately held for 300 ms, relative to the floor. */
    public double peak() {
        return peak / (level[0] + level[1]);
    }

    public void forget() {
        former.forget();
        totals.clear();
        count = 0;
        next = 0;
        peak = 0;
    }
}
