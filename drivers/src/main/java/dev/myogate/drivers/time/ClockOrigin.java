package dev.myogate.drivers.time;

import java.util.Locale;

/** Where a time in UTC comes from, from the least to the most believable. */
public enum ClockOrigin {
    /** The gateway's own clock, which nothing vouches for. Without a battery it can be days out. */
    SYSTEM,
    /** A phone's or another computer's clock. */
    LENT,
    /** The gateway's own clock, kept right by a time server or vouched for by the config. */
    SYNCED;

    public boolean isTrusted() {
        return this != SYSTEM;
    }

    /** Returns the word that files and the status use. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
