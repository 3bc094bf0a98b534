package dev.myogate.drivers.format.edf;

import dev.myogate.drivers.format.Annotation;

/** The annotations that came from outside the signal, and that no replay could find again. */
final class GivenNotes {
    private GivenNotes() {}

    static boolean isOne(String text) {
        return Annotation.isMarker(text)
                || text.equals("trial")
                || text.startsWith("trial ")
                || text.startsWith("pause ");
    }
}
