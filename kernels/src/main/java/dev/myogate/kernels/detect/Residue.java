package dev.myogate.kernels.detect;

import dev.myogate.kernels.math.RecentValues;

/**
 * Tells what lingers after a contraction of many channels from a new one. An arm seldom comes to
 * rest under every electrode at once, so a few channels may stay active long after the movement.
 *
 * <p>It speaks only for 10 s after half the channels or more were active together. Then fewer than
 * half count if the summed energy, smoothed over 100 ms, is far enough from the 15th to the 80th
 * percentile of those 10 s, in dB: 60% of the way to begin, and 40% to go on.
 *
 * <p>Units: any, the same for all channels. Delay: none for half the channels, and up to some 100
 * ms for fewer. Cost: a few operations a row, and a pass over 100 values ten times a second.
 */
public final class Residue {
    public static final double SMOOTHING_SECONDS = 0.1;
    private static final int BLOCKS = 100;

    /** Percentiles closer than 3 dB show no contraction to compare with. */
    private static final double MIN_CONTRAST = 2;

    private final double gain;
    private final int rowsPerBlock;
    private final RecentValues recent = new RecentValues(BLOCKS);
    private double level;
    private double toBegin;
    private double toGoOn;
    private int rows;
    private int blocksLeft;

    public Residue(double stepSeconds) {
        gain = -StrictMath.expm1(-stepSeconds / SMOOTHING_SECONDS);
        rowsPerBlock = (int) Math.max(1, Math.round(NoiseFloor.BLOCK_SECONDS / stepSeconds));
    }

    /** Takes a row's summed energy, and whether half the channels or more are active. */
    public void accept(double energy, boolean many) {
        level += gain * (energy + Double.MIN_NORMAL / gain - level);
        blocksLeft = many ? BLOCKS : blocksLeft;
        if (++rows == rowsPerBlock) {
            rows = 0;
            blocksLeft = Math.max(0, blocksLeft - 1);
            recent.add(level);
            double low = recent.percentile(0.15), contrast = recent.percentile(0.8) / low;
            toBegin =
                    contrast >= MIN_CONTRAST
                            ? low * StrictMath.exp(0.6 * StrictMath.log(contrast))
                            : 0;
            toGoOn =
                    contrast >= MIN_CONTRAST
                            ? low * StrictMath.exp(0.4 * StrictMath.log(contrast))
                            : 0;
        }
    }

    /** Returns whether the activity of a few channels is no more than what lingers. */
    public boolean explains(boolean underWay) {
        return blocksLeft > 0 && level < (underWay ? toGoOn : toBegin);
    }
}
