package dev.myogate.kernels.detect;

/**
 * Turns a probability into a state. The state changes when {@code minOn} rows in a row are at or
 * above {@code on}, or {@code minOff} rows in a row are below {@code off}.
 */
public final class Debouncer {
    private static final int MOST_BRIDGED = 30;

    private final double on;
    private final double off;
    private final int minOn;
    private final int minOff;
    private boolean active;
    private int run;
    private int bridged;
    private double sum;
    private double confidence;

    public Debouncer(double on, double off, int minOn, int minOff) {
        this.on = on;
        this.off = off;
        this.minOn = minOn;
        this.minOff = minOff;
    }

    /**
     * As {@link #accept(double)}. While the signal is {@code undiminished}, it passes over up to 30
     * rows in a row that would count towards an offset.
     */
    public boolean accept(double probability, boolean undiminished) {
        if (active && (undiminished || probability >= off)) {
            bridged = probability < off ? bridged + 1 : 0;
            if (bridged > 0 && bridged <= MOST_BRIDGED) {
                return false;
            }
        }
        return accept(probability);
    }

    /** Takes the next row's probability of activity, and returns whether the state changed. */
    public boolean accept(double probability) {
        // Written so that NaN counts as rest.
        boolean contrary = active ? !(probability >= off) : probability >= on;
        run = contrary ? run + 1 : 0;
        sum = contrary ? sum + (Double.isNaN(probability) ? 0 : probability) : 0;
        if (run < (active ? minOff : minOn)) {
            return false;
        }
        confidence = active ? 1 - sum / run : sum / run;
        active = !active;
        bridged = 0;
        run = 0;
        sum = 0;
        return true;
    }

    public boolean isActive() {
        return active;
    }

    /** Returns the mean probability of the present state over the rows that established it. */
    public double confidence() {
        return confidence;
    }

    public void reset() {
        active = false;
        run = 0;
        sum = 0;
    }
}
