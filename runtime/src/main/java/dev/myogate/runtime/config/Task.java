package dev.myogate.runtime.config;

import java.util.Locale;

/** What a model gives. */
public enum Task {
    /** Rest from activity, on each channel by itself. */
    ACTIVATION,
    /** Named classes, from all channels together. */
    GESTURE,
    /** Continuous values, from all channels together. */
    REGRESSION;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
