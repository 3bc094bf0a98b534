package dev.myogate.runtime.night;

/**
 * Tells when a fault has lasted. Time with the fault counts up and time without it counts down, so
 * a lead that is off more often than on trips it too. It resets only after a calm.
 */
public final class Tripwire {
    static final double CALM_SECONDS = 3;

    /** What a look has changed. */
    public enum Swing {
        NONE,
        TRIPPED,
        RESET
    }

    private double level;
    private double calm;
    private boolean tripped;

    /**
     * Takes the seconds since the last look.
     *
     * @param patience NaN for never
     */
    public Swing look(boolean faulty, double seconds, double patience) {
        boolean counts = faulty && !Double.isNaN(patience);
        level = Math.max(0, level + (counts ? seconds : -seconds));
        calm = counts ? 0 : calm + seconds;
        if (!tripped && counts && level >= patience) {
            tripped = true;
            return Swing.TRIPPED;
        }
        if (tripped && calm >= CALM_SECONDS) {
            tripped = false;
            level = 0;
            return Swing.RESET;
        }
        return Swing.NONE;
    }
}
