package dev.myogate.drivers.sensor.discover;

import dev.myogate.drivers.sensor.ble.Target;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A sign of one type of sensor, which can be seen without opening anything.
 *
 * @param usbId "VENDOR:PRODUCT" in lower-case hex; empty for any
 * @param target what it advertises over BLE; null on other attachments
 * @param specific whether the sign points to this type, and does not merely allow it
 * @param note what people are told when a specific probe matches; may be empty
 * @param keys what its config needs, besides its type and where it was found
 */
public record Probe(
        Attachment attachment,
        String usbId,
        @Nullable Target target,
        boolean specific,
        String note,
        Map<String, Object> keys) {
    /** Says that the sensor could be behind any port or bus of a kind. */
    public static Probe on(Attachment attachment) {
        return new Probe(attachment, "", null, false, "", Map.of());
    }

    public static Probe usb(String id) {
        return new Probe(Attachment.SERIAL, id, null, true, "", Map.of());
    }

    public static Probe ble(Target target) {
        return new Probe(Attachment.BLE, "", target, true, "", Map.of());
    }

    /** Gives way to any specific probe that matches too. */
    public Probe asFallback() {
        return new Probe(attachment, usbId, target, false, note, keys);
    }

    public Probe noting(String text) {
        return new Probe(attachment, usbId, target, specific, text, keys);
    }

    public Probe suggesting(Map<String, Object> config) {
        return new Probe(attachment, usbId, target, specific, note, config);
    }

    boolean matches(Sighting sighting) {
        Target.Seen advertised = sighting.advertised();
        return attachment == sighting.attachment()
                && (usbId.isEmpty() || usbId.equals(sighting.usbId()))
                && (target == null || (advertised != null && target.matches(advertised)));
    }
}
