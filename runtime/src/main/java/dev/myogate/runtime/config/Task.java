package dev.myogate.runtime.config;

import java.util.Locale;

/** What a model tells apart. */
public enum Task {
    /** Rest from activity, on each channel by itself. */
    ACTIVATION,
    /** Named classes, from all channels together. */
    GESTURE;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
