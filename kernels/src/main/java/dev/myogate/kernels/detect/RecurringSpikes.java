package dev.myogate.kernels.detect;

/**
 * The height of lone spikes that keep coming, as heartbeats do, whatever their spectrum. A spike is
 * a block of 20 ms with 15 times the energy that there was some 100 ms before and after it, which
 * no twitch is short enough for. The height is that of the lesser of the last two, if they came 0.3
 * to 2 s apart. It is forgotten after 3 s without one, not counting the time in which a contraction
 * hides them.
 *
 * <p>Units: any. Delay: two spikes, and 120 ms. Cost: a few operations a block.
 */
public final class RecurringSpikes {

    private static final int BLOCKS = 12;
    private static final int MIDDLE = 6;
    private static final int SIDE = 2;
    private static final double CONTRAST = 15;
    private static final int LEAST_APART = 15;
    private static final int MOST_APART = 100;
    private static final int PATIENCE = 150;

    /** The newest first. */
    private final double[] energies = new double[BLOCKS];

    private double latest;
    private double earlier;
    private double height;
    private int sinceSpike = PATIENCE;

    /** Takes a block's energy. */
    public void accept(double energy) {
        System.arraycopy(energies, 0, energies, 1, BLOCKS - 1);
        energies[0] = energy;
        double middle = energies[MIDDLE], after = mean(0), before = mean(BLOCKS - SIDE);
        if (before > 0 && middle > CONTRAST * Math.max(before, after)) {
            if (sinceSpike >= LEAST_APART) {
                earlier = (sinceSpike <= MOST_APART || height > 0) ? latest : 0;
                latest = 0;
                sinceSpike = 0;
            }
            latest = Math.max(latest, middle);
            height = Math.max(earlier > 0 ? 0.9 * height : 0, Math.min(earlier, latest));
        }
        boolean hidden = height > 0 && sinceSpike >= LEAST_APART && CONTRAST * after > height;
        sinceSpike = Math.min(PATIENCE, sinceSpike + (hidden ? 0 : 1));
        height = sinceSpike == PATIENCE ? 0 : height;
    }

    private double mean(int from) {
        double sum = 0;
        for (int i = from; i < from + SIDE; i++) {
            sum += energies[i];
        }
        return sum / SIDE;
    }

    /** Returns the energy of the spikes, or 0 if there are none. */
    public double height() {
        return height;
    }
}
