package dev.myogate.drivers.format.edf;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.ReadContext;
import java.util.ArrayList;
import java.util.List;

/**
 * The annotations that are held in memory. Markers have a limit of their own: a day of onsets must
 * not crowd them out, since a replay can give the onsets again.
 */
final class KeptAnnotations {
    static final int MAX_MARKERS = 100_000, MAX_OTHERS = 20_000;

    private final List<Annotation> kept = new ArrayList<>();
    private long markers;
    private long others;

    void add(Annotation note) {
        if (GivenNotes.isOne(note.text()) ? markers++ < MAX_MARKERS : others++ < MAX_OTHERS) {
            kept.add(note);
        }
    }

    /** Returns them, and notes whatever was left out. */
    List<Annotation> list(ReadContext reading) {
        if (others > MAX_OTHERS) {
            reading.note("besides markers, only the first " + MAX_OTHERS + " annotations are read");
        }
        if (markers > MAX_MARKERS) {
            reading.note("only the first " + MAX_MARKERS + " of " + markers + " markers are read");
        }
        return kept;
    }
}
