package dev.myogate.runtime.record;

import java.util.Locale;

/** What becomes of the samples that arrive. */
public enum RecordingState {
    ON,
    PAUSED,
    /** They wait in memory, since the disk or its worker takes nothing. */
    FAILING,
    OFF;

    /** Returns the word that the status uses. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
