package dev.myogate.kernels.detect;

/**
 * Tells when a still envelope is a dead lead. Such a sensor may rest on one value, so only two
 * cases count: it has stayed for 1 s on the highest value of an activation, which is the top rail;
 * or it has dropped in one sample to far below its rest, as when its supply or its wire is lost.
 * Either lasts until the signal leaves that value by more than two of the converter's steps.
 *
 * <p>Units: any. Delay: 1 s for the rail, none for a drop. Cost: a few operations a sample.
 */
public final class EnvelopeLead {
    private static final double RAIL_SECONDS = 1;
    private static final double REST_SECONDS = 0.5;
    private static final double FLICKER_STEPS = 2.5;

    /** A weak hold on coarse counts may stay on one value too. */
    private static final double RAIL_STEPS = 32;

    private final long railAfter;
    private final double gain;
    private double previous = Double.NaN;
    private double resting = Double.NaN;
    private double highest = Double.NEGATIVE_INFINITY;
    private long unchanged;
    private boolean dead;
    private double deadAt;

    public EnvelopeLead(double rateHz) {
        railAfter = (long) Math.ceil(RAIL_SECONDS * rateHz);
        gain = -StrictMath.expm1(-1 / (REST_SECONDS * rateHz));
    }

    /**
     * Takes a sample as the source gave it.
     *
     * @param step the converter's
     * @param noise how far from its level rest may stray; infinite while that is not known
     */
    public void accept(double raw, boolean active, double step, double noise) {
        highest = active ? Math.max(highest, raw) : raw;
        unchanged = raw == previous ? unchanged + 1 : 0;
        if (dead) {
            dead = Math.abs(raw - deadAt) <= FLICKER_STEPS * step;
        } else {
            boolean railed =
                    unchanged >= railAfter
                            && active
                            && raw == highest
                            && raw - resting >= RAIL_STEPS * step;
            dead = railed || (previous - raw > noise && resting - raw > noise);
            deadAt = raw;
        }
        previous = raw;
        if (!dead && !active) {
            boolean arrived = Double.isNaN(resting) || Math.abs(raw - resting) < Double.MIN_NORMAL;
            resting = arrived ? raw : resting + gain * (raw - resting);
        }
    }

    public boolean isDead() {
        return dead;
    }
}
