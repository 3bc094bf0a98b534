package dev.myogate.kernels.quality;

/**
 * Recognises an envelope: a signal that stays above zero, and moves smoothly by a good share of its
 * level. Raw EMG on a swaying cable moves smoothly too, but it goes below zero, or else it has
 * noise on an offset that it cannot double.
 */
final class EnvelopeLook {
    /** The mean square change over 5 ms, for a variance of 1. White noise gives 2. */
    private static final double ROUGH = 1;

    private static final double SMOOTH = 0.5;
    private static final double NOISELESS = 0.05;
    private static final double LEAST_MOVEMENT = 0.005;
    private static final int WINDOWS_TO_CHANGE = 3;

    /** Values below zero are remembered for twice as long as they came: 5 s to 5 minutes. */
    private static final int LEAST_MEMORY = 25;

    private static final int MOST_MEMORY = 1500;

    private final int lag;
    private int memory;
    private double roughLevel;
    private double lowestLevel = Double.POSITIVE_INFINITY;
    private double peak;
    private int contrary;
    private boolean suspected;
    private boolean standing;

    EnvelopeLook(double rateHz) {
        lag = (int) Math.max(1, Math.round(0.005 * rateHz));
    }

    /**
     * Takes a window and its extremes, and returns whether the signal looks like an envelope.
     *
     * @param knownRaw whether something else shows that it is none
     */
    boolean judge(double[] window, double least, double most, boolean knownRaw) {
        double sum = 0, squares = 0, changes = 0;
        int count = 0;
        for (int i = lag; i < window.length; i += lag) {
            double height = window[i] - least, change = window[i] - window[i - lag];
            sum += height;
            squares += height * height;
            changes += change * change;
            count++;
        }
        double spread = squares - sum * sum / count, level = least + sum / count;
        boolean negative = least < -0.05 * (standing ? peak : most);
        boolean rough = changes > ROUGH * spread;
        memory =
                negative
                        ? Math.max(LEAST_MEMORY, Math.min(MOST_MEMORY, memory + 2))
                        : Math.max(0, memory - 1);
        roughLevel = rough ? level : roughLevel;
        lowestLevel = Math.min(lowestLevel, level);
        suspected =
                !knownRaw
                        && memory == 0
                        && changes < SMOOTH * spread
                        && most - least > LEAST_MOVEMENT * level
                        && level > 2 * roughLevel;
        boolean like = suspected && (changes < NOISELESS * spread || level > 2 * lowestLevel);
        peak = like ? Math.max(most, (standing || contrary > 0) ? peak : 0) : peak;
        // An envelope at rest is only its converter's noise, which says nothing either way.
        boolean unlike = negative || (rough && most > peak / 2);
        contrary = (standing ? unlike : like) ? contrary + 1 : 0;
        if (contrary == WINDOWS_TO_CHANGE) {
            standing = !standing;
            contrary = 0;
        }
        return standing;
    }

    /** Returns whether the latest window could have been an envelope's. */
    boolean isSuspected() {
        return suspected;
    }
}
