package dev.myogate;

/** Takes rows of numbers from an {@link EmgStream}: a stage's output, features or scores. */
@FunctionalInterface
public interface RowListener {
    /**
     * Takes one row.
     *
     * @param timeSeconds the time of the sample, or of the window's last sample
     * @param channel a channel's name, or {@link Event#ALL_CHANNELS} for a row of them all
     * @param values a copy, which the listener may keep
     */
    void accept(double timeSeconds, String channel, double[] values);
}
