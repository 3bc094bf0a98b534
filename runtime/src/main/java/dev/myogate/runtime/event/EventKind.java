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
    VALUE;

    private final String key = name().toLowerCase(Locale.ROOT);

    /** Returns the word that outputs use. */
    public String key() {
        return key;
    }

    /** Returns whether outputs give its label in place of its value. */
    public boolean isNamed() {
        return this == GESTURE
                || this == QUALITY
                || this == MARKER
                || this == ALARM
                || this == CONTROL
                || this == VALUE;
    }
}
