package dev.myogate.drivers.sensor.lines;

import dev.myogate.drivers.support.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells where a connection's samples begin, and what their layout is. Rows that look like a
 * sketch's start-up are believed only if they go on for long. It keeps the lines meanwhile, so
 * doubt delays samples but loses none.
 */
final class LayoutLearner {
    private static final Pattern START_UP =
            Pattern.compile(
                    "(?i)calibrati|wait|countdown|boot|starting|initiali|loading|warming"
                            + "|connecting|progress");

    private static final long SOME_DOUBT_NANOS = 5 * Clock.SECOND;
    private static final long MUCH_DOUBT_NANOS = 30 * Clock.SECOND;
    private static final int ROWS_TO_RESUME = 5;
    private static final int MOST_FIELDS_KEPT = 100_000;

    private final double rateHz;
    private final List<String> known;
    private final int rowsNeeded;
    private boolean mayBeMidLine = true;
    private String lastText = "";
    private LayoutRun leader;
    private LayoutRun rival;

    /** The lines since the first row of some layout. */
    private final class LayoutRun {
        final List<String> labels;
        final List<PrintedLine> lines = new ArrayList<>();
        final long[] arrivals = new long[rowsNeeded];
        long rows;
        long since;
        boolean startsMidLine;
        double last;
        double step;

        /** Whether the first number has gone up or down by the same step in every row. */
        boolean counting = true;

        LayoutRun(List<String> labels) {
            this.labels = labels;
        }

        void addRow(PrintedLine row, long nowNanos) {
            double value = row.number(0).value;
            step = rows == 1 ? value - last : step;
            counting &= rows == 0 || continues(row);
            last = value;
            since = rows == 0 ? nowNanos : since;
            startsMidLine |= mayBeMidLine;
            arrivals[(int) (rows++ % rowsNeeded)] = nowNanos;
            keep(row);
        }

        boolean continues(PrintedLine row) {
            return step != 0 && row.number(0).value - last == step;
        }

        void keep(PrintedLine line) {
            if (lines.size() * labels.size() > MOST_FIELDS_KEPT) {
                lines.subList(0, lines.size() / 2).clear();
            }
            lines.add(line);
        }

        /** Returns whether the latest rows came at under half the rate. */
        boolean isSlow() {
            long count = Math.min(rows, rowsNeeded);
            long nanos =
                    arrivals[(int) ((rows - 1) % rowsNeeded)]
                            - arrivals[(int) ((rows - count) % rowsNeeded)];
            return nanos / 1e9 * rateHz > 2 * count;
        }
    }

    /**
     * Prepares for one connection.
     *
     * @param known the layout of the earlier connections; empty if this is the first
     */
    LayoutLearner(double rateHz, List<String> known) {
        this.rateHz = rateHz;
        this.known = known;
        rowsNeeded =
                known.isEmpty()
                        ? (int) Math.max(ROWS_TO_RESUME, Math.min(rateHz / 20, 50))
                        : ROWS_TO_RESUME;
        leader = new LayoutRun(List.of());
        rival = new LayoutRun(List.of());
    }

    /** Notes that the next byte begins a line. */
    void atLineStart() {
        mayBeMidLine = false;
    }

    void accept(PrintedLine reused, long nowNanos) {
        PrintedLine line = new PrintedLine();
        line.copy(reused);
        lastText = line.text();
        if (line.width() > 0 && line.arrangeAs(leader.labels)) {
            if (leader.rows >= 3 && leader.counting && leader.isSlow() && !leader.continues(line)) {
                // A countdown of bare numbers has ended.
                leader = new LayoutRun(leader.labels);
            }
            leader.addRow(line, nowNanos);
            rival = new LayoutRun(List.of());
        } else {
            line.parse();
            if (leader.rows > 0) {
                leader.keep(line);
            }
            if (line.width() > 0 && (known.isEmpty() || line.arrangeAs(known))) {
                challenge(line, nowNanos);
            }
        }
        mayBeMidLine = false;
    }

    /** A few rows of another layout replace the leader, while a damaged one does not. */
    private void challenge(PrintedLine row, long nowNanos) {
        if (!row.arrangeAs(rival.labels)) {
            row.parse();
            rival = new LayoutRun(known.isEmpty() ? row.labels() : known);
            row.arrangeAs(rival.labels);
        }
        rival.addRow(row, nowNanos);
        if (rival.rows >= Math.min(leader.rows, ROWS_TO_RESUME)) {
            leader = rival;
            rival = new LayoutRun(List.of());
        }
    }

    /**
     * Returns whether the rows of {@link #layout} are now taken for the samples.
     *
     * @param width how many numbers the config expects in a row; 0 for any
     */
    boolean isConvinced(int width) {
        if (leader.rows < rowsNeeded || rival.rows > 0) {
            return false;
        }
        long lasted = leader.arrivals[(int) ((leader.rows - 1) % rowsNeeded)] - leader.since;
        int signs = signsOfStartUp(width);
        return signs == 0 || lasted >= (signs == 1 ? SOME_DOUBT_NANOS : MUCH_DOUBT_NANOS);
    }

    private int signsOfStartUp(int width) {
        boolean slow = leader.isSlow();
        if (!known.isEmpty()) {
            return slow && leader.counting ? 2 : 0;
        }
        String label = leader.labels.get(0);
        // Bare numbers that count at the full rate are a test ramp, or a column of row numbers.
        boolean counts =
                leader.counting && (slow || (leader.labels.size() == 1 && !label.isEmpty()));
        return (slow ? 1 : 0)
                + (counts ? 1 : 0)
                + (START_UP.matcher(label).find() ? 2 : 0)
                + (width > 0 && width != leader.labels.size() ? 1 : 0);
    }

    /** Returns a label for each channel, empty where it has none. */
    List<String> layout() {
        return leader.labels;
    }

    /** Returns the lines from the first whole row on. */
    List<PrintedLine> lines() {
        List<PrintedLine> lines = leader.lines;
        // The tail of a row can pass for a whole one, but it is shorter.
        int length = lines.get(0).length();
        boolean tail =
                leader.startsMidLine
                        && lines.stream()
                                .skip(1)
                                .limit(rowsNeeded - 1)
                                .allMatch(line -> line.length() > length);
        return lines.subList(tail ? 1 : 0, lines.size());
    }

    /** Returns the latest line; or nothing. */
    String lastText() {
        return lastText;
    }
}
