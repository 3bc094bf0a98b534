package dev.myogate.kernels.detect;

/**
 * Notices that a gesture model no longer fits its signal: of the last five movements that lasted a
 * while, four or more were too unfamiliar to give a command.
 */
public final class MisfitWatch {
    /** Stands for a window that is no gesture, and unlike rest too. */
    public static final int UNKNOWN = -2;

    private static final int LAST_FIVE = 0b11111;
    private static final int MOST = 4;

    private final int lastingRows;
    private int label = GestureChoice.REST;
    private int rows;
    private int steadyRows;

    /** A bit for each movement, set if it was rejected. */
    private int history;

    private boolean told;

    public MisfitWatch(int lastingRows) {
        this.lastingRows = lastingRows;
    }

    /** Takes a window's class and the gesture in force, and returns true when the misfit begins. */
    public boolean accept(int seen, int gesture) {
        // A movement may waver between classes, but rest that stays unfamiliar is not part of the
        // next one.
        boolean fresh = seen != label && (label == GestureChoice.REST || steadyRows >= lastingRows);
        rows = fresh ? 1 : Math.min(rows + 1, lastingRows + 1);
        steadyRows = seen == label ? Math.min(steadyRows + 1, lastingRows) : 1;
        label = seen;
        if (seen == GestureChoice.REST || rows != lastingRows) {
            return false;
        }
        history = (history << 1 | (gesture == GestureChoice.REST ? 1 : 0)) & LAST_FIVE;
        boolean begins = !told && Integer.bitCount(history) >= MOST;
        told = begins || (told && history != 0);
        return begins;
    }
}
