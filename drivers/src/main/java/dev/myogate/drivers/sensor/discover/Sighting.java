package dev.myogate.drivers.sensor.discover;

import dev.myogate.drivers.sensor.ble.Target;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A port, bus or board that is there, before any type of sensor is matched to it.
 *
 * @param place the config keys that say where it is
 * @param usbId empty if it is not on USB
 * @param advertised null if it is not on BLE
 */
record Sighting(
        Attachment attachment,
        String description,
        Map<String, Object> place,
        String usbId,
        Target.@Nullable Seen advertised) {
    Sighting(Attachment attachment, String description, Map<String, Object> place) {
        this(attachment, description, place, "", null);
    }
}
