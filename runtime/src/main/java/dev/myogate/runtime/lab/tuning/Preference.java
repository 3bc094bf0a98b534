package dev.myogate.runtime.lab.tuning;

import java.util.Locale;

/** Which point of the front of error against delay is wanted. */
public enum Preference {
    /** The least delay that is still as accurate as the 50 ms RMS. */
    SPEED,
    /** The least error within {@link #CONTROL_MS}. */
    CONTROL,
    /** The least error. */
    ACCURACY;

    /**
     * Half of the 100 ms that the user of a prosthesis does not notice; link and actuator need the
     * rest.
     */
    static final double CONTROL_MS = 50;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
