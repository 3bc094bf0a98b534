package dev.myogate.drivers.ble;

import dev.myogate.drivers.device.Frames;
import dev.myogate.drivers.device.Selection;
import org.jspecify.annotations.Nullable;

/** The protocol of a board whose notifications are whole packets. */
public interface GattBoard {
    double rateHz();

    /** Returns where its counter wraps. */
    int modulus();

    /** Subscribes, and starts the stream. */
    void start(Gatt gatt);

    /** Returns the stream that a first notification shows, or null if it is not of the samples. */
    @Nullable Selection select(Gatt.Notification first);

    void decode(Gatt.Notification notification, Frames out);

    void stop(Gatt gatt);
}
