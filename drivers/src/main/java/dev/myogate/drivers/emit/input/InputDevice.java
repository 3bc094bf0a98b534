package dev.myogate.drivers.emit.input;

import java.util.BitSet;

/** A keyboard and a mouse. A failure is a {@code DeviceException}. One thread only. */
public interface InputDevice {
    /** Opens the parts that are needed, with nothing pressed. */
    void open(boolean keyboard, boolean mouse);

    /**
     * Has exactly these keys down, by their places in {@link InputKey#ALL}, and moves right, down,
     * and up with the wheel, by at most 127 each.
     */
    void report(BitSet down, int x, int y, int wheel, long nanos);

    /** Lets go of it, if it is open. */
    void close();
}
