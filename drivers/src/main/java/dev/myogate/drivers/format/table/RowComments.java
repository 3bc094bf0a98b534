package dev.myogate.drivers.format.table;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Role;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Gathers a table's comments and the changes in its columns of markers, and gives them their times.
 */
final class RowComments {
    private static final int MAX_MARKER_COLUMNS = 8, MAX_CHARS = 200;
    private static final Pattern WORDED =
            Pattern.compile(".*\\b(?:labels?|gesture|activity|annotations?|comments?|notes?)\\b.*");
    private static final Pattern CODED = Pattern.compile(".*\\b(?:markers?|events?|trigger)\\b.*");

    private record RowComment(long row, Annotation note) {}

    /** A column whose every change to a word, or to a code other than 0, is an event. */
    private static final class MarkerColumn {
        final int index;
        final String name;
        final boolean coded;
        final List<RowComment> changes = new ArrayList<>();
        String last = "";

        MarkerColumn(int index, String name, boolean coded) {
            this.index = index;
            this.name = name;
            this.coded = coded;
        }

        String textOf(double cell, Rows rows) {
            if (cell == Rows.WORDS || cell == Rows.GARBLED) {
                return rows.words(index);
            }
            return coded && cell != 0 && StreamFormat.isMeasured(cell) && cell == Math.rint(cell)
                    ? name + " " + (long) cell
                    : "";
        }
    }

    private final List<RowComment> comments = new ArrayList<>();
    private final List<MarkerColumn> markers = new ArrayList<>();

    RowComments(List<Column> columns) {
        for (int i = 0; i < columns.size() && markers.size() < MAX_MARKER_COLUMNS; i++) {
            String name = columns.get(i).name();
            boolean coded = CODED.matcher(Role.words(name)).matches();
            if (columns.get(i).role() == Role.LABEL
                    && (coded || WORDED.matcher(Role.words(name)).matches())) {
                markers.add(new MarkerColumn(i, name, coded));
            }
        }
    }

    void add(long index, double[] row, Rows rows) {
        for (Annotation note : rows.comments()) {
            keep(comments, index, note.onset(), note.text());
        }
        for (MarkerColumn marker : markers) {
            String text = marker.textOf(row[marker.index], rows);
            if (!text.isEmpty() && !text.equals(marker.last)) {
                keep(marker.changes, index, 0, text);
            }
            marker.last = text;
        }
    }

    /** One past the limit is kept, so that the loss is noted. */
    private static void keep(List<RowComment> list, long row, double offset, String text) {
        if (list.size() <= ReadContext.MAX_ANNOTATIONS) {
            list.add(
                    new RowComment(
                            row,
                            new Annotation(
                                    offset,
                                    0,
                                    text.substring(0, Math.min(text.length(), MAX_CHARS)))));
        }
    }

    /**
     * Annotates the recording. Where rows are missing, that takes a pass to count those above each.
     */
    void annotate(ReadContext reading, List<Column> columns, Timing timing, Supplier<Rows> passes) {
        markers.stream()
                .filter(marker -> columns.get(marker.index).role() == Role.LABEL)
                .forEach(marker -> comments.addAll(marker.changes));
        if (comments.isEmpty()) {
            return;
        }
        comments.sort(Comparator.comparingLong(RowComment::row));
        GapFinder gaps = timing.gapFinder();
        double[] row = new double[columns.size()];
        long missing = 0;
        long read = 0;
        try (Rows rows = passes.get()) {
            for (RowComment comment : comments) {
                for (; timing.missing() > 0 && read <= comment.row() && rows.next(row); read++) {
                    missing += gaps.missingBefore(row);
                }
                double onset = (comment.row() + missing) / timing.rateHz() + comment.note().onset();
                reading.annotate(new Annotation(onset, 0, comment.note().text()));
            }
        }
    }
}
