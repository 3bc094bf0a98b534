package dev.myogate.kernels.detect;

/**
 * Holds back a faint onset, since a stray motor unit looks the same at first. An onset is confirmed
 * by some clear rows in a row, or once it has been likely for 150 ms in all, and for 70 samples.
 */
public final class Confirmation {
    private static final double FAINT_SECONDS = 0.15;

    /** At a low rate it takes longer to have samples enough. */
    private static final int CLEAR_SAMPLES = 10, FAINT_SAMPLES = 70;

    private final int clearNeeded;
    private final long likelyNeeded;
    private int clearRows;
    private long likelyRows;

    public Confirmation(int leastRows, int step, double rateHz) {
        clearNeeded = Math.max(leastRows, (CLEAR_SAMPLES + step - 1) / step);
        likelyNeeded = Math.round(Math.max(FAINT_SECONDS * rateHz, FAINT_SAMPLES) / step);
    }

    /**
     * Takes a row before the onset is reported, and returns whether it may be now.
     *
     * @param suspected whether a debouncer says active
     * @param clear whether the row is likely and not faint
     */
    public boolean accept(boolean suspected, boolean likely, boolean clear) {
        clearRows = clear ? clearRows + 1 : 0;
        likelyRows = suspected ? likelyRows + (likely ? 1 : 0) : 0;
        return clearRows >= clearNeeded || likelyRows >= likelyNeeded;
    }
}
