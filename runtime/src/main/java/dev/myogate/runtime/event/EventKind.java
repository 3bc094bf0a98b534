package dev.myogate.runtime.event;

import java.util.Locale;

/** What can happen in a stream. */
public enum EventKind {
    ONSET,
    OFFSET,
    GAP,
    GESTURE,
    EFFORT,
    QUALITY,
    RELOAD,
    MARKER,
    ALARM,
    CONTROL,
    VALUE,
    /** A trial began, and the label is its name; or it ended, and the label is empty. */
    TRIAL,
    /** The recording was stopped on purpose, or started again. The label is start or end. */
    PAUSE;

    /** The labels of a {@link #PAUSE}. */
    public static final String PAUSE_START = "start", PAUSE_END = "end";

    private final String key = name().toLowerCase(Locale.ROOT);

    /** Returns the word that outputs use. */
    public String key() {
        return key;
    }

    /** Returns whether it comes from a person or another instrument, and not from the signal. */
    public boolean isGiven() {
        return this == MARKER || this == TRIAL || this == PAUSE;
    }

    /** Returns whether outputs give its label in place of its value. */
    public boolean isNamed() {
        return this == GESTURE
                || this == QUALITY
                || isGiven()
                || this == ALARM
                || this == CONTROL
                || this == VALUE;
    }
}
