package dev.myogate.runtime.event;

import java.util.Locale;

/** What an {@link EventKind#ALARM} can be about. Its label is the key. */
public enum Alarm {
    LONG_ACTIVATION(
            "it has been active for very long, and a changed gain or electrode looks the same",
            "if the muscle is at rest, check the electrodes; a reload or a restart learns rest anew"),

    /** It is dated to that contraction's end. An onset so late would only move something. */
    ACTIVE_START(
            "it began in a contraction, which could not be told from rest at the time",
            "begin with a second of rest; or process the recording with --whole-file-floor"),
    MODEL_MISFIT(
            "the latest movements were unlike any that the model was trained on, and gave no command",
            "if they were meant as gestures, the electrodes may have moved: adapt the model, which takes 20 s"),
    SENSOR_LOST("a sensor sends no samples", "check its power, its cable and its radio range"),
    BAD_ELECTRODE(
            "the signal is flat, saturated or only hum",
            "put the electrode back on, and check its lead"),
    LOW_DISK(
            "the disk is nearly full, or takes nothing",
            "copy older recordings elsewhere and delete them, or set recording.keep"),
    NO_ACTIVITY(
            "no muscle has been active for a long time",
            "look after the person, and check the electrodes");

    private final String cause;
    private final String remedy;
    private final String key = name().toLowerCase(Locale.ROOT);

    Alarm(String cause, String remedy) {
        this.cause = cause;
        this.remedy = remedy;
    }

    public static Alarm of(String key) {
        return valueOf(key.toUpperCase(Locale.ROOT));
    }

    /**
     * Returns whether a gateway raises it by the clock, so that a replay takes it from the
     * recording.
     */
    public boolean isGiven() {
        return this == SENSOR_LOST
                || this == BAD_ELECTRODE
                || this == LOW_DISK
                || this == NO_ACTIVITY;
    }

    public String key() {
        return key;
    }

    public String cause() {
        return cause;
    }

    public String remedy() {
        return remedy;
    }
}
