package dev.myogate.kernels.quality;

/**
 * Recognises a board that is read faster than it converts: its signal jumps, and then stands still.
 * Coarse counts repeat too, but only while they move a count or two at a time.
 */
final class Repeats {
    private static final double JUMP_COUNTS = 2.5;
    private static final int JUMPS_TO_JUDGE = 24;

    /** The share of jumps that stand, in a signal read at 1.5 times its rate. */
    private static final double STANDING_SHARE = 0.45;

    private static final int VERDICTS_TO_CHANGE = 2;

    private int jumps;
    private int stood;
    private int contrary;
    private boolean standing;

    /** Takes a window and its extremes, and returns whether the signal repeats its samples. */
    boolean judge(double[] window, Steps steps, double least, double most) {
        if (4 * steps.zeros() < window.length) {
            jumps += JUMPS_TO_JUDGE;
        } else {
            double jump = JUMP_COUNTS * steps.smallest();
            for (int i = 0; i < window.length - 1; i++) {
                // A clipped signal jumps to a limit and stands, and a gated one to zero.
                if (steps.at(i) > jump
                        && window[i] != least
                        && window[i] != most
                        && window[i] != 0) {
                    jumps++;
                    stood += steps.at(i + 1) == 0 ? 1 : 0;
                }
            }
        }
        if (jumps >= JUMPS_TO_JUDGE) {
            boolean repeats = stood > (standing ? 0.5 : 1) * STANDING_SHARE * jumps;
            contrary = repeats == standing ? 0 : contrary + 1;
            if (contrary == VERDICTS_TO_CHANGE) {
                standing = repeats;
                contrary = 0;
            }
            jumps = 0;
            stood = 0;
        }
        return standing;
    }

    /** Returns whether one more verdict would name it. */
    boolean isSuspected() {
        return contrary > 0 && !standing;
    }
}
