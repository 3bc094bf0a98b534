package dev.myogate.drivers.sensor.ble;

import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Waiter;
import org.jspecify.annotations.Nullable;

/** A connection to one BLE device. A failure is a {@link DeviceException}. One thread only. */
public interface Gatt {
    /** A characteristic's new value. */
    @SuppressWarnings("ArrayRecordComponent") // It is read once, and never compared.
    record Notification(String uuid, byte[] value) {}

    String name();

    void connect(Waiter waiter);

    /** Returns whether a characteristic can notify. */
    boolean notifies(String uuid);

    void subscribe(String uuid);

    void write(String uuid, byte[] value);

    /** Returns the oldest notification that is waiting, or null. Never waits. */
    @Nullable Notification poll();

    /** Has the writes that follow given up quickly, since they are only a farewell. */
    void hurry();

    /** Closes the connection, if there is one. */
    void disconnect();
}
