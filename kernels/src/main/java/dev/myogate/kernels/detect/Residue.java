package dev.myogate.kernels.detect;

import dev.myogate.kernels.math.RecentValues;

/**
 * Tells what lingers after a contraction of many channels from a new one. An arm seldom comes to
 * rest under every electrode at once, so a few channels may stay active long after the movement.
 *
 * <p>It speaks only for 10 s after half the channels or more were active together. Then fewer than
 * half count if the summed energy, smoothed over 100 ms, is far enough from the 15th to the 80th
 * percentile of those 10 s, in dB: 60% of the way to begin, and 40% to go on. Where the floor is
 * known, many channels must pass that test too, unless they are far above it.
 *
 * <p>Units: any, the same for all channels. Delay: none for a strong contraction, and up to some
 * 100 ms for a weak one. Cost: a few operations a row, and a pass over 100 values ten times a
 * second.
 */
public final class Residue {
    public static final double SMOOTHING_SECONDS = 0.1;
    private static final int BLOCKS = 100;

    /** Percentiles closer than 3 dB show no contraction to compare with. */
    private static final double MIN_CONTRAST = 2;

    /** From 13 dB over their floor on, many channels always count. */
    private static final double PLAIN = 20;

    /** Rest is no more than 9 dB over the floor. */
    private static final double LOW = 8;

    private final double gain;
    private final int rowsPerBlock;
    private final RecentValues recent = new RecentValues(BLOCKS);
    private double floor;
    private double level;
    private double toBegin;
    private double toGoOn;
    private int rows;
    private int blocksLeft;

    public Residue(double stepSeconds) {
        gain = -StrictMath.expm1(-stepSeconds / SMOOTHING_SECONDS);
        rowsPerBlock = (int) Math.max(1, Math.round(NoiseFloor.BLOCK_SECONDS / stepSeconds));
    }

    /**
     * Takes a row.
     *
     * @param floor the summed floor if that holds through a contraction, and else 0
     * @param many whether half the channels or more are active
     */
    public void accept(double energy, double floor, boolean many) {
        this.floor = floor;
        level += gain * (energy + Double.MIN_NORMAL / gain - level);
        blocksLeft = many ? BLOCKS : blocksLeft;
        if (++rows == rowsPerBlock) {
            rows = 0;
            blocksLeft = Math.max(0, blocksLeft - 1);
            recent.add(level);
            // In a long hold the percentile is no rest.
            double low =
                    floor > 0
                            ? Math.min(recent.percentile(0.15), LOW * floor)
                            : recent.percentile(0.15);
            double contrast = recent.percentile(0.8) / low;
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

    /** Returns whether what is active is no more than what lingers. */
    public boolean explains(boolean underWay, boolean many) {
        return blocksLeft > 0
                && level < (underWay ? toGoOn : toBegin)
                && (!many || level < (underWay ? PLAIN / 2 : PLAIN) * floor);
    }
}
