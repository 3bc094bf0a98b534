package dev.myogate.runtime.learn;

/**
 * The time for which a person was asked to hold a gesture, in seconds from a recording's start.
 *
 * @param full whether they were asked for their full effort
 */
public record CueSpan(String label, double onset, double offset, boolean full) {
    /** How long after a cue a person may follow it. */
    public static final double LATE_SECONDS = 1.5;

    /** How long before. */
    public static final double EARLY_SECONDS = 0.5;

    /** By this time after a cue's end, the hand has let go. */
    static final double RELEASE_SECONDS = 2;
}
