package dev.myogate.drivers.sensor.lines;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.support.LogThrottle;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Turns the lines of one connection into frames of a known layout, and any other line into loss. A
 * message in words is ignored, unless it is repeated in place of the samples.
 */
final class LineDecoder {
    private static final Pattern WORD = Pattern.compile("[A-Za-z]{3}");
    private static final Pattern NUMBER = Pattern.compile("[-\\d.\\s]+");
    private static final Pattern PRINTABLE = Pattern.compile("[\\t -~]*");

    /** How much earlier than its time a run of lines may come. */
    private static final double EARLY_SECONDS = 0.02;

    private static final int EARLY_ROWS = 4;

    /** So many rows of another layout on end are no accident of the link. */
    private static final int STRANGERS_TO_WARN = 5;

    private final List<String> layout;
    private final LinesDevice.LinesSettings settings;
    private final LogThrottle warnings;
    private final DamageScreen screen;
    private long now;

    /** When the latest proper row came, and when the latest read before that gave one. */
    private long rowAt, earlierRowAt;

    private int rowLength;

    // The present run of lines that are no proper rows.
    private long runLost;
    private int strangers;
    private String lastMessage = "";
    private int repeats;

    /** Takes the connection's first lines, of which one at least is a row of the layout. */
    LineDecoder(
            List<String> layout,
            List<PrintedLine> first,
            LinesDevice.LinesSettings settings,
            LogThrottle warnings,
            SampleSink out) {
        this.layout = layout;
        this.settings = settings;
        this.warnings = warnings;
        List<PrintedLine> rows = first.stream().filter(line -> line.arrangeAs(layout)).toList();
        screen = new DamageScreen(layout, rows, settings.rateHz(), out);
    }

    /** Says by when the lines that follow have arrived. */
    void setTime(long nowNanos) {
        now = nowNanos;
    }

    void accept(PrintedLine line) {
        boolean proper = line.arrangeAs(layout);
        if (proper && isInRange(line)) {
            if (rowLength == 0 || now != rowAt) {
                earlierRowAt = rowLength == 0 ? now : rowAt;
                rowAt = now;
            }
            rowLength = line.length();
            runLost = 0;
            strangers = 0;
            lastMessage = "";
            screen.accept(line);
            warnOfDamage(screen.takeRejected());
            return;
        }
        String text = line.text();
        strangers = !proper && line.width() > 0 ? strangers + 1 : 0;
        if (strangers >= STRANGERS_TO_WARN) {
            warnings.warn(
                    "its rows now have another width or other labels, and count as lost",
                    ": " + quote(text),
                    "have the sketch print the same numbers in every row, or restart myogate");
        }
        if (!proper && isMessage(text)) {
            String words = NUMBER.matcher(text).replaceAll("");
            repeats = words.equals(lastMessage) ? Math.min(repeats + 1, 2) : 0;
            lastMessage = words;
            if (repeats > 0) {
                warnings.warn(
                        "it prints a message in place of samples",
                        ": " + quote(text),
                        "see what the sketch means by it");
                // A message's first repeat shows that the first one stood for a sample too.
                lose(repeats == 1 ? 2 : 1);
            }
        } else {
            warnOfDamage(text);
            screen.distrust();
            lose(isTwoRows(line, text) ? 2 : 1);
        }
    }

    private boolean isInRange(PrintedLine row) {
        for (int channel = 0; channel < row.width(); channel++) {
            if (Math.abs(row.number(channel).value) > settings.largestValue()) {
                return false;
            }
        }
        return true;
    }

    private boolean isMessage(String text) {
        return WORD.matcher(text).find() && layout.stream().noneMatch(label -> names(text, label));
    }

    /** Returns whether a line has a label, or begins with one that lost a letter. */
    private static boolean names(String text, String label) {
        return (!label.isEmpty() && text.contains(label))
                || IntStream.range(0, label.length())
                        .mapToObj(at -> label.substring(0, at) + label.substring(at + 1) + ":")
                        .anyMatch(text::startsWith);
    }

    /** Returns whether a line looks like two rows that lost the line end between them. */
    private boolean isTwoRows(PrintedLine line, String text) {
        if (strangers > 1 || (layout.size() > 1 && line.width() > 0)) {
            return strangers == 1 && line.width() == 2 * layout.size() - 1;
        }
        return line.length() > 1.5 * rowLength
                && line.length() <= 2.5 * rowLength + 1
                && PRINTABLE.matcher(text).matches();
    }

    /** A run of lines cannot stand for more samples than there was time for. */
    private void lose(int rows) {
        double seconds = EARLY_SECONDS + (rowLength == 0 ? 0 : (now - earlierRowAt) / 1e9);
        if (runLost + rows <= EARLY_ROWS + seconds * settings.rateHz()) {
            runLost += rows;
            screen.lose(rows);
        }
    }

    private void warnOfDamage(String text) {
        if (!text.isEmpty()) {
            warnings.warn(
                    "a line could not be used",
                    ": " + quote(text),
                    "check source.baud, source.bits and the link");
        }
    }

    /** Returns whether a suspect row waits for those after it. */
    boolean isHolding() {
        return screen.isHolding();
    }

    /** Decides on the rows that wait, since no more are coming for now. */
    void release() {
        screen.release();
        warnOfDamage(screen.takeRejected());
    }
}
