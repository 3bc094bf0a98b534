package dev.myogate.kernels.quality;

/**
 * Recognises a sensor that gates its rest: exactly zero, then a burst, then exactly zero again. A
 * lead that dies goes to zero only once.
 */
final class Gating {
    /** 30 s. A signal that lasts longer is no burst. */
    private static final int LONGEST_BURST_WINDOWS = 150;

    /** Coarse counts can rest on zero, and leave it by a count or two. */
    private static final int BURST_COUNTS = 8;

    private int sinceZero = LONGEST_BURST_WINDOWS;
    private boolean burst;
    private boolean standing;

    /** Takes a window's extremes, and returns whether the sensor has been seen to gate. */
    boolean judge(double least, double most, double resolution) {
        if (least == 0 && most == 0) {
            standing |= burst;
            sinceZero = 0;
        } else if (sinceZero < LONGEST_BURST_WINDOWS) {
            sinceZero++;
            burst |= most - least >= BURST_COUNTS * resolution;
        } else {
            burst = false;
            standing = false;
        }
        return standing;
    }
}
