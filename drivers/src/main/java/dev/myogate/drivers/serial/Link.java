package dev.myogate.drivers.serial;

import dev.myogate.drivers.InputException;

/** A connection that bytes arrive on. A failure is an {@link InputException}. One thread only. */
public interface Link {
    String name();

    void connect();

    /** Returns the bytes that have arrived, perhaps none. Never waits. */
    byte[] poll();

    /** Closes the connection, if there is one. */
    void disconnect();
}
