package dev.myogate.drivers.format.edf;

import dev.myogate.drivers.format.Annotation;
import java.util.regex.Pattern;

/** The annotations that came from outside the signal, and that no replay could find again. */
final class GivenNotes {
    private static final Pattern GATEWAY_ALARM =
            Pattern.compile("alarm .* (sensor_lost|bad_electrode|low_disk|no_activity)");

    private GivenNotes() {}

    static boolean isOne(String text) {
        return Annotation.isMarker(text)
                || text.equals("trial")
                || text.startsWith("trial ")
                || text.startsWith("pause ")
                || GATEWAY_ALARM.matcher(text).matches();
    }
}
