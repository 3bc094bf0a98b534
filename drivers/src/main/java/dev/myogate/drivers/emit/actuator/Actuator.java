package dev.myogate.drivers.emit.actuator;

/** Something that moves. A failure is a {@code DeviceException}. One thread only. */
public interface Actuator {
    /** Opens it, at a level from 0 to 1. */
    void connect(double level);

    /** Sets the level. The same one is given again and again, as a sign of life. */
    void set(double level);

    /** Lets go of it, if it is open. */
    void disconnect();
}
