package dev.myogate.drivers.sensor.ble;

import dev.myogate.drivers.sensor.DecodedFrames;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.stream.StreamFormat;
import org.jspecify.annotations.Nullable;

/** The protocol of a board whose notifications are whole packets. */
public interface GattBoard {
    double rateHz();

    /** Returns the format that starting will give, or null if only the sensor can tell. */
    default @Nullable StreamFormat expectedFormat() {
        return null;
    }

    /** Returns where its counter wraps. */
    int modulus();

    /** Subscribes, and starts the stream. */
    void start(Gatt gatt);

    /** Returns the stream that a first notification shows, or null if it is not of the samples. */
    @Nullable Selection select(Gatt.Notification first);

    void decode(Gatt.Notification notification, DecodedFrames out);

    void stop(Gatt gatt);
}
