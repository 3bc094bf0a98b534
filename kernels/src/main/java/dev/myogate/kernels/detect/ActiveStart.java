package dev.myogate.kernels.detect;

/**
 * Finds out, once rest is seen, that a signal began in a contraction: the noise floor that was
 * learnt at the start falls by 9 dB or more within a minute.
 *
 * <p>Units: any. Delay: that of the floor's fall, up to 1.2 s. Cost: a few operations a step.
 */
public final class ActiveStart {
    private static final double FALL = 8;
    private static final double MAX_SECONDS = 60;
    private static final double SMOOTHING_SECONDS = 0.04;

    /** A floor that is first known later than this is not that of the start. */
    private static final double KNOWN_WITHIN_SECONDS = 1;

    private final double stepSeconds;
    private final double gain;
    private long steps;
    private long loudUntil;
    private double opening;
    private double level;
    private boolean over;
    private boolean found;

    public ActiveStart(double stepSeconds) {
        this.stepSeconds = stepSeconds;
        gain = -StrictMath.expm1(-stepSeconds / SMOOTHING_SECONDS);
    }

    /** Takes a step's energy, and the floor, which is 0 while it is not known. */
    public void accept(double energy, double floor) {
        steps++;
        over |=
                (double) steps * stepSeconds > (opening == 0 ? KNOWN_WITHIN_SECONDS : MAX_SECONDS)
                        || (opening > 0 && floor == 0);
        if (over || floor == 0) {
            return;
        }
        if (opening == 0) {
            opening = floor;
            level = floor;
        }
        level += gain * (energy - level);
        loudUntil = level > opening / 3 ? steps : loudUntil;
        found = floor < opening / FALL;
        over = found;
    }

    /** Returns how many steps ago that contraction ended, once; at any other time, -1. */
    public long take() {
        boolean fresh = found;
        found = false;
        return fresh ? steps - loudUntil + Math.round(SMOOTHING_SECONDS / stepSeconds) : -1;
    }
}
