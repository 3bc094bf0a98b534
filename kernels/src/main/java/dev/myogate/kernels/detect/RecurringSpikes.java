package dev.myogate.kernels.detect;

/**
 * The height of lone spikes that keep coming, as heartbeats do, however rough they are. A spike is
 * a block of 20 ms with 15 times the energy that there was some 100 ms before and after it, and
 * with more energy below the band than a twitch has. The height is that of the lesser of the last
 * two, if they came 0.3 to 2 s apart. It is forgotten after 3 s without one, not counting the time
 * in which a contraction hides them.
 *
 * <p>Units: any. Delay: two spikes, and 120 ms. Cost: a few operations a block.
 */
public final class RecurringSpikes {

    private static final int BLOCKS = 12;
    private static final int MIDDLE = 6;
    private static final int SIDE = 2;
    private static final double CONTRAST = 15;
    private static final double LEAST_SLOW = 1.5;
    private static final int LEAST_APART = 15;
    private static final int MOST_APART = 100;
    private static final int PATIENCE = 150;

    /** The newest first. */
    private final double[] energies = new double[BLOCKS];

    private final double[] slowEnergies = new double[BLOCKS];

    private double latest;
    private double earlier;
    private double height;
    private int sinceSpike = PATIENCE;

    /** Takes a block's energy in the band of EMG, and below it. */
    public void accept(double energy, double slow) {
        System.arraycopy(slowEnergies, 0, slowEnergies, 1, BLOCKS - 1);
        slowEnergies[0] = slow;
        System.arraycopy(energies, 0, energies, 1, BLOCKS - 1);
        energies[0] = energy;
        double middle = energies[MIDDLE], after = mean(0), before = mean(BLOCKS - SIDE);
        if (before > 0 && middle > CONTRAST * Math.max(before, after) && isBlunt()) {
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

    private boolean isBlunt() {
        double all = 0, slow = 0;
        for (int i = 0; i < BLOCKS; i++) {
            all += energies[i];
            slow += slowEnergies[i];
        }
        return slow > LEAST_SLOW * all;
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
