package dev.myogate.drivers.serial;

import dev.myogate.drivers.SampleSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes, split anywhere, into frames. It learns the layout from the first rows that agree.
 * After that a damaged row is one lost sample, and a message in words is ignored.
 */
final class LineDecoder {
    private static final int MAX_LINE = 4096;
    private static final int ROWS_TO_AGREE = 5;

    private final double largestValue;
    private final StringBuilder partial = new StringBuilder();
    private final List<Line> ready = new ArrayList<>();
    private List<String> layout = List.of();
    private boolean synchronised;
    private @Nullable Line doubtful;
    private boolean mayBeMidLine = true;
    private @Nullable String lastDamaged;
    private double peak;

    /** A row with a value beyond {@code largestValue} is damaged, as when two rows run together. */
    LineDecoder(double largestValue) {
        this.largestValue = largestValue;
    }

    void accept(byte[] bytes) {
        for (byte b : bytes) {
            if (b == '\n' || b == '\r') {
                endLine();
            } else if (partial.length() < MAX_LINE) {
                partial.append((char) (b & 0xFF));
            } else {
                partial.setCharAt(0, '?');
            }
        }
    }

    /** Notes that the link is silent, so that the next byte begins a line. */
    void idle() {
        mayBeMidLine &= !partial.isEmpty();
    }

    /** Starts again on a new connection, which may begin in the middle of a line. */
    void reconnect() {
        partial.setLength(0);
        ready.clear();
        synchronised = false;
        mayBeMidLine = true;
    }

    private void endLine() {
        String text = partial.toString().strip();
        partial.setLength(0);
        if (!text.isEmpty()) {
            Line line = new Line(text);
            doubtful = mayBeMidLine ? line : doubtful;
            if (!synchronised) {
                synchronise(line);
            } else {
                ready.add(line);
            }
        }
        mayBeMidLine = false;
    }

    private void synchronise(Line line) {
        if (!ready.isEmpty() && !ready.get(0).labels.equals(line.labels)) {
            ready.clear();
        }
        if (line.labels.isEmpty() || (!layout.isEmpty() && !layout.equals(line.labels))) {
            lastDamaged = line.text;
            return;
        }
        ready.add(line);
        synchronised = ready.size() == ROWS_TO_AGREE;
        if (synchronised) {
            layout = line.labels;
            lastDamaged = null;
            // The tail of a row can pass for a whole one, but it is shorter.
            int length = ready.get(0).text.length();
            if (ready.get(0).equals(doubtful)
                    && ready.stream().skip(1).allMatch(row -> row.text.length() > length)) {
                ready.remove(0);
            }
        }
    }

    /**
     * Returns a label for each channel, empty where it has none; no labels until they are known.
     */
    List<String> layout() {
        return layout;
    }

    /** Returns how many lines {@link #deliver} would take. */
    int waiting() {
        return synchronised ? ready.size() : 0;
    }

    /** Hands over the lines that are complete, and returns how many frames they stood for. */
    int deliver(SampleSink sink) {
        if (!synchronised) {
            return 0;
        }
        int frames = 0;
        for (Line line : ready) {
            double largest =
                    Arrays.stream(line.values).map(Math::abs).filter(v -> v >= 0).max().orElse(0);
            if (line.labels.equals(layout) && largest <= largestValue) {
                peak = Math.max(peak, largest);
                sink.frame(line.values);
                frames++;
            } else if (!line.isMessage(layout)) {
                lastDamaged = line.text;
                sink.gap(1);
                frames++;
            }
        }
        ready.clear();
        return frames;
    }

    /** Returns the latest line that could not be used, once. */
    @Nullable String takeDamaged() {
        String text = lastDamaged;
        lastDamaged = null;
        return text;
    }

    /** Returns the largest magnitude delivered. */
    double peak() {
        return peak;
    }
}
