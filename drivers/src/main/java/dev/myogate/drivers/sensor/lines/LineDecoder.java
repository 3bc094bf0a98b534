package dev.myogate.drivers.sensor.lines;

import dev.myogate.drivers.stream.SampleSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes, split anywhere, into frames. It learns the layout from the first rows that agree.
 * After that a damaged row is one lost sample. A message in words is ignored, unless it is repeated
 * in place of the samples.
 */
final class LineDecoder {
    private static final int MAX_LINE = 4096;
    private static final int ROWS_TO_RESUME = 5;

    private final double largestValue;
    private final int rowsToLearn;
    private final StringBuilder partial = new StringBuilder();
    private final List<PrintedLine> ready = new ArrayList<>();
    private List<String> layout = List.of();
    private boolean synchronised;
    private @Nullable PrintedLine doubtful;
    private boolean mayBeMidLine = true;
    private @Nullable String lastDamaged;
    private double peak;
    private @Nullable PrintedLine previous;
    private List<String> latestLabels = List.of();
    private int strangers;
    private int repeats;

    /**
     * Prepares to decode.
     *
     * @param largestValue a row with a value beyond it is damaged, as when two rows run together
     * @param rowsToLearn how many rows must agree on a layout; more than a sketch's countdown has
     */
    LineDecoder(double largestValue, int rowsToLearn) {
        this.rowsToLearn = rowsToLearn;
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
            PrintedLine line = new PrintedLine(text);
            watchLayout(line);
            doubtful = mayBeMidLine ? line : doubtful;
            if (!synchronised) {
                synchronise(line);
            } else {
                ready.add(line);
            }
        }
        mayBeMidLine = false;
    }

    /** Takes up a new layout once enough rows in a row have it. */
    private void watchLayout(PrintedLine line) {
        boolean strange =
                !layout.isEmpty() && !line.labels.isEmpty() && !line.labels.equals(layout);
        strangers = !strange ? 0 : line.labels.equals(latestLabels) ? strangers + 1 : 1;
        latestLabels = line.labels;
        if (strangers >= rowsToLearn) {
            layout = line.labels;
        }
    }

    private void synchronise(PrintedLine line) {
        if (!ready.isEmpty() && !ready.get(0).labels.equals(line.labels)) {
            ready.clear();
        }
        if (line.labels.isEmpty() || (!layout.isEmpty() && !layout.equals(line.labels))) {
            lastDamaged = line.text;
            return;
        }
        ready.add(line);
        synchronised = ready.size() >= (layout.isEmpty() ? rowsToLearn : ROWS_TO_RESUME);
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

    /** Hands over the lines that are complete, with their values scaled. */
    void deliver(SampleSink sink, DoubleUnaryOperator scaling) {
        if (!synchronised) {
            return;
        }
        for (PrintedLine line : ready) {
            double largest =
                    Arrays.stream(line.values).map(Math::abs).filter(v -> v >= 0).max().orElse(0);
            if (line.labels.equals(layout) && largest <= largestValue) {
                peak = Math.max(peak, largest);
                sink.frame(Arrays.stream(line.values).map(scaling).toArray());
                repeats = 0;
            } else {
                repeats = previous != null && previous.text.equals(line.text) ? repeats + 1 : 0;
                // A message's first repeat shows that the first one stood for a sample too.
                lose(
                        line,
                        sink,
                        !line.isMessage(layout) ? 1 : repeats == 1 ? 2 : Math.min(repeats, 1));
            }
            previous = line;
        }
        ready.clear();
    }

    private void lose(PrintedLine line, SampleSink sink, int frames) {
        if (frames > 0) {
            lastDamaged = line.text;

            sink.gap(frames);
        }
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
