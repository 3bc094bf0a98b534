package dev.myogate.runtime.pipeline;

import java.util.Locale;

/** How the stages compute. */
public enum Arithmetic {
    FIXED,
    FLOAT;

    /** Returns the word that configs and flags use. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
