package dev.myogate.kernels.detect;

import java.util.Arrays;

/**
 * Remembers the noise floor from before a sudden fall, and tells when the signal is back at it. A
 * lead that comes off is quieter than rest, and rest must not pass for a muscle once it is back on.
 *
 * <p>The same fall happens when a recording starts in a contraction, and then it must stand. So a
 * floor is restored only if there was reason to trust it: it lasted long, or had activity above it,
 * or what followed was as quiet as the converter can be.
 */
final class FormerFloor {
    static final int BLOCKS_TO_MATCH = 10;

    private static final int MIN_EVIDENCE = 30;
    private static final int LONG_EVIDENCE = 80;
    private static final double ACTIVITY_RATIO = 4;
    private static final double MATCH_RATIO = 1.45;
    private static final double ANCHOR_FALL_PER_BLOCK = 0.98;

    /** The floor as it lately was: it follows a fall too slowly to miss one. */
    private final double[] anchor = new double[2];

    private final double[] former = new double[2];
    private long evidence;
    private long formerEvidence;
    private boolean sawActivity;
    private boolean formerSawActivity;

    /**
     * Takes the floor after a block.
     *
     * @param block that block's energy
     * @param held the lowest energy of the last three blocks
     */
    void follow(double[] level, double block, double held) {
        double floor = level[0] + level[1];
        boolean fell = floor < (anchor[0] + anchor[1]) / 2;
        if (fell && evidence > formerEvidence) {
            System.arraycopy(anchor, 0, former, 0, 2);
            formerEvidence = evidence;
            formerSawActivity = sawActivity;
        }
        if (fell || floor > ANCHOR_FALL_PER_BLOCK * (anchor[0] + anchor[1])) {
            System.arraycopy(level, 0, anchor, 0, 2);
        } else {
            anchor[0] *= ANCHOR_FALL_PER_BLOCK;
            anchor[1] *= ANCHOR_FALL_PER_BLOCK;
        }
        evidence = fell ? 0 : evidence + (block < 2 * floor ? 1 : 0);
        sawActivity = !fell && (sawActivity || held > ACTIVITY_RATIO * floor);
    }

    /** Returns how many blocks of rest bear the present floor out. */
    long evidence() {
        return evidence;
    }

    /**
     * Returns whether the last blocks' mean energies are the former floor, and that deserves trust.
     *
     * @param coarse whether the present floor is at the converter's limit
     */
    boolean isBack(double low, double high, boolean coarse) {
        boolean trusted =
                formerEvidence >= MIN_EVIDENCE
                        && (coarse
                                || (formerEvidence > evidence
                                        && (formerSawActivity || formerEvidence >= LONG_EVIDENCE)));
        return trusted
                && matches(low, former[0])
                && matches(high, former[1])
                && former[0] + former[1] > 2 * (anchor[0] + anchor[1]);
    }

    private static boolean matches(double energy, double level) {
        return energy < MATCH_RATIO * level && level < MATCH_RATIO * energy;
    }

    /** Makes the former floor the present one. */
    void restore() {
        System.arraycopy(former, 0, anchor, 0, 2);
        evidence = formerEvidence;
        sawActivity = formerSawActivity;
        formerEvidence = 0;
    }

    void forget() {
        Arrays.fill(anchor, 0);
        evidence = 0;
        formerEvidence = 0;
        sawActivity = false;
    }
}
