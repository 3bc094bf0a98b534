package dev.myogate.runtime.pipeline;

import java.util.Locale;

/** What can happen in a stream. */
public enum EventKind {
    ONSET,
    OFFSET,
    GAP,
    GESTURE,
    EFFORT,
    RELOAD;

    private final String key = name().toLowerCase(Locale.ROOT);

    /** Returns the word that outputs use. */
    public String key() {
        return key;
    }
}
