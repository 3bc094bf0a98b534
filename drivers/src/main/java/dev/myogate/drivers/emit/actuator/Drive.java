package dev.myogate.drivers.emit.actuator;

/**
 * A device that follows one or more levels from -1 to 1. A failure is a {@code DeviceException}.
 * One thread only.
 */
public interface Drive {
    /** In place of a level: nothing is known, so release, stop, or take the safe level. */
    double SAFE = Double.NaN;

    /** The level from which a switch is on. */
    double ON = 0.5;

    /** Opens it, in its safe state. */
    void connect();

    /** Follows the levels. It is called on each change, and every 10 ms with the monotonic time. */
    void follow(double[] levels, long nanos);

    /** Lets go of it, if it is open. It has been given {@link #SAFE} first. */
    void disconnect();
}
