package dev.myogate.drivers.link;

import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Waiter;

/**
 * A connection that bytes pass through. A failure is a {@link DeviceException}. One thread only.
 */
public interface Link {
    byte[] NOTHING = {};

    String name();

    void connect(Waiter waiter);

    /** Returns the bytes that have arrived, perhaps none. Never waits. */
    byte[] poll();

    void write(byte[] bytes);

    /** Moves on to the next speed that the other end may have, for the next connection. */
    default void tryOtherSpeed() {}

    /** Closes the connection, if there is one. */
    void disconnect();
}
