package dev.myogate.drivers.sensor.adc;

import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.support.Waiter;

/** A converter that gives a frame when it is asked for one. */
public interface Chip {
    String name();

    Selection selection();

    /** Does the whole set-up, from whatever state the chip is in. */
    void start(Buses buses, Waiter waiter);

    /** Reads the selected inputs into their places, and returns false if this frame is no good. */
    boolean read(int[] counts);

    /** Leaves the chip idle. It is called only after a start that worked. */
    default void stop() {}
}
