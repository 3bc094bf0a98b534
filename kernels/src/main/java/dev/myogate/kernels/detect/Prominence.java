package dev.myogate.kernels.detect;

/**
 * Tells a contraction from the restlessness of many resting channels, of which one or another is
 * often a little active. The energy that active channels add to their floors must pass one of three
 * tests, of which none gets looser as channels are added: together, about three times the summed
 * floor; on one channel, 21 times the mean floor; or on one channel 100 times its own, which serves
 * a channel of low gain.
 *
 * <p>Units: any, the same for all channels. Delay: none for a strong contraction, and some 400 ms
 * for one that only just counts. Cost: a few operations for each channel and row.
 */
public final class Prominence {
    private static final double SMOOTHING_SECONDS = 0.2;
    private static final double OVER_SUM = 2.8;
    private static final double OVER_MEAN = 21;
    private static final double OVER_OWN = 100;

    /** This share of a test is enough to go on. */
    private static final double TO_GO_ON = 0.25;

    /** A brief twitch, however tall, cannot make up for lasting. */
    private static final double LARGEST_RATIO = 400;

    private final double gain;
    private final double bias;
    private final double[] excesses;
    private final double[] floors;
    private final boolean[] active;
    private double strength;
    private int strongest;

    public Prominence(int channels, double stepSeconds, double rateHz) {
        // A floor follows the quieter blocks, which are the quieter the fewer samples they hold.
        bias = 1 + 40 / rateHz;
        gain = -StrictMath.expm1(-stepSeconds / SMOOTHING_SECONDS);
        excesses = new double[channels];
        floors = new double[channels];
        active = new boolean[channels];
    }

    /** Takes a channel's part of a row. Its floor is 0 while that is not known. */
    public void accept(int channel, double energy, double floor, boolean isActive) {
        double ratio = floor > 0 ? energy / floor : 1;
        // The addend keeps a dead channel from decaying into subnormals.
        double excess = (ratio < LARGEST_RATIO ? ratio : LARGEST_RATIO) - 1 + 1e-100;
        excesses[channel] += gain * (excess - excesses[channel]);
        floors[channel] = floor;
        active[channel] = isActive;
    }

    public void endRow() {
        double sum = 0, added = 0, most = 0, highest = 0;
        int live = 0;
        for (int channel = 0; channel < floors.length; channel++) {
            sum += floors[channel];
            live += floors[channel] > 0 ? 1 : 0;
            if (active[channel]) {
                double own = excesses[channel] * floors[channel];
                added += own;
                strongest = own > most ? channel : strongest;
                most = Math.max(most, own);
                highest = Math.max(highest, excesses[channel]);
            }
        }
        double together = Math.max(added / OVER_SUM, most * live / OVER_MEAN);
        strength = sum > 0 ? Math.max(together / (bias * sum), highest / OVER_OWN) : 0;
    }

    public boolean standsOut(boolean underWay) {
        return strength >= (underWay ? TO_GO_ON : 1);
    }

    /** Returns the active channel that adds most. */
    public int strongest() {
        return strongest;
    }
}
