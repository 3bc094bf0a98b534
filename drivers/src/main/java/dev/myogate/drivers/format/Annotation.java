package dev.myogate.drivers.format;

/** A note at a time in a recording. Both times are in seconds. */
public record Annotation(double onset, double duration, String text) {
    /** The first word of a person's marker, in a gateway's recording. */
    public static final String MARKER = "marker";

    public static boolean isMarker(String text) {
        return text.equals(MARKER) || text.startsWith(MARKER + " ");
    }

    /** Returns what a marker says. */
    public String markerText() {
        return text.substring(MARKER.length()).strip();
    }
}
