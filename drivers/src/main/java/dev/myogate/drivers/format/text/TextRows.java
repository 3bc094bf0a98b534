package dev.myogate.drivers.format.text;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Role;
import dev.myogate.drivers.format.table.Rows;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One pass over the samples of a text file, to its end or to the heading of another section. */
final class TextRows implements Rows {
    private static final int MAX_FOOTER_LINES = 20, MAX_COMMENTS_PER_ROW = 100;
    private static final Pattern REMARK_MARK =
            Pattern.compile("^\"?#(?:\\*|\\d+)?|\\s#(?:\\*|\\d+)\\s");

    private record NumberedLine(String text, long number, boolean cutShort) {}

    private final ReadContext reading;
    private final TextLines lines;
    private final Separator separator;
    private final List<Column> columns;
    private final List<String> labels;
    private final boolean timed;

    /** Where rates differ, slower columns end early, and rows may too. */
    private final boolean mayBeRagged;

    private final boolean[] clock;
    private final double[] lastClock;
    private final char[] decimalMarks;
    private List<String> cells = List.of();
    private final boolean numberFirst;
    private final Deque<NumberedLine> ahead = new ArrayDeque<>();
    private NumberedLine current = new NumberedLine("", 0, false);
    private final List<Annotation> comments = new ArrayList<>();

    /** A spreadsheet pads the blank line between two sections with separators. */
    private boolean lastWasEmpty;

    private long damagedRows;
    private long blankStretches;

    TextRows(
            ReadContext reading,
            OpeningLines head,
            ColumnHeadings header,
            List<Column> columns,
            DoubleConsumer progress) {
        this.reading = reading;
        this.columns = columns;
        separator = head.separator;
        labels = separator.labels(head.lines.get(head.start));
        long times = columns.stream().filter(column -> column.role() == Role.TIME).count();
        timed = times > 0 && !reading.options().has(ReadOptions.Switch.IGNORE_TIMES);
        mayBeRagged =
                header.hasRates()
                        || (times > 1 && times == columns.size() / 2 && columns.size() > 3)
                        || columns.stream()
                                        .map(Column::rateHz)
                                        .filter(rate -> rate > 0)
                                        .distinct()
                                        .count()
                                > 1;
        clock = new boolean[columns.size()];
        lastClock = new double[columns.size()];
        decimalMarks = new char[columns.size()];
        List<String> first = head.cells(head.start);
        numberFirst =
                Cells.isValue(first.get(0))
                        && (columns.get(0).role() == Role.TIME
                                || columns.get(0).role() == Role.COUNTER);
        for (int i = 0; i < Math.min(clock.length, first.size()); i++) {
            clock[i] = Cells.isClock(first.get(i));
        }
        lines = head.from(header.start());
        lines.report(progress);
    }

    @Override
    public boolean next(double[] row) {
        boolean afterBlank = lastWasEmpty;
        comments.clear();
        for (String whole = nextLine(); whole != null; whole = nextLine()) {
            if (OpeningLines.isComment(whole)) {
                remark(whole.replaceFirst("^[#%/]+", ""));
                continue;
            }
            String line = OpeningLines.withoutRemark(whole);
            if (line.length() < whole.length()) {
                REMARK_MARK.splitAsStream(whole.substring(line.length())).forEach(this::remark);
            }
            cells = separator.split(line);
            int filled = ColumnHeadings.filledWidth(cells);
            // Empty cells are a lost sample, unless the times can tell that better.
            if (filled == 0 && (cells.size() < 2 || timed) && !line.equals("\"\"")) {
                afterBlank = true;
                continue;
            }
            blankStretches += afterBlank && columns.size() == 1 ? 1 : 0;
            lastWasEmpty = filled == 0;
            if (filled > 0 && Preamble.isSetting(cells.get(0))) {
                reading.note(
                        "another block begins on line "
                                + current.number()
                                + ", and only the first is read; export a later one by itself");
                return end();
            }
            boolean anyValue = parse(row);
            if (filled > 0
                    && (!anyValue || (numberFirst && row[0] == WORDS))
                    && endsHere(afterBlank)) {
                return end();
            }
            return isWhole(line, filled, row) || damaged(row);
        }
        return end();
    }

    private void remark(String text) {
        if (!text.isBlank() && comments.size() < MAX_COMMENTS_PER_ROW) {
            comments.add(new Annotation(0, 0, text.replaceFirst("(?<![\",;\\s])[\",;\\s]++$", "")));
        }
    }

    @Override
    public List<Annotation> comments() {
        return comments;
    }

    @Override
    public String words(int column) {
        return cells.get(column);
    }

    private @Nullable String nextLine() {
        if (ahead.isEmpty() && !readAhead()) {
            return null;
        }
        current = ahead.remove();
        return current.text();
    }

    private boolean readAhead() {
        String text = lines.next();
        return text != null
                && ahead.add(new NumberedLine(text, lines.number(), lines.wasCutShort()));
    }

    /**
     * Returns whether all that is left is a few lines that begin with words, as totals and notes
     * do.
     */
    private boolean onlyFooterFollows() {
        while (ahead.stream().allMatch(this::isFooter) && ahead.size() < MAX_FOOTER_LINES) {
            if (!readAhead()) {
                return true;
            }
        }
        return false;
    }

    private boolean isFooter(NumberedLine line) {
        return separator.split(line.text()).stream()
                .filter(cell -> !cell.isEmpty())
                .limit(1)
                .allMatch(cell -> Cells.isWords(cell) && !Cells.isValue(cell));
    }

    private String place() {
        return reading.file() + ": line " + current.number();
    }

    private boolean parse(double[] row) {
        boolean anyValue = false;
        for (int i = 0; i < row.length; i++) {
            row[i] = i < cells.size() ? value(cells.get(i), i) : EMPTY;
            anyValue |= !(Math.abs(row[i]) > StreamFormat.MAX_MAGNITUDE);
        }
        return anyValue;
    }

    private double value(String cell, int column) {
        double value = clock[column] ? unwrapped(Cells.clock(cell), column) : Cells.number(cell);
        if (Double.isNaN(value)) {
            return cell.isEmpty()
                    ? EMPTY
                    : Cells.saysMissing(cell) ? Double.NaN : Cells.isWords(cell) ? WORDS : GARBLED;
        }
        char mark =
                cell.indexOf('.') >= 0 ? '.' : cell.indexOf(',') >= 0 ? ',' : decimalMarks[column];
        if (decimalMarks[column] == 0) {
            decimalMarks[column] = mark;
        }
        return mark == decimalMarks[column] && StreamFormat.isMeasured(value) ? value : GARBLED;
    }

    /** Lets clock times run on past midnight. */
    private double unwrapped(double seconds, int column) {
        double days = Math.max(0, Math.rint((lastClock[column] - seconds) / Cells.SECONDS_PER_DAY));
        if (!Double.isNaN(seconds)) {
            lastClock[column] = seconds + days * Cells.SECONDS_PER_DAY;
        }
        return seconds + days * Cells.SECONDS_PER_DAY;
    }

    /** Words end the table if they head another section, or if nothing follows them. */
    private boolean endsHere(boolean afterBlank) {
        if (isFooter(current)
                && (onlyFooterFollows()
                        || (afterBlank
                                && ColumnHeadings.filledWidth(cells) == 1
                                && columns.size() > 1
                                && cells.get(0).matches("[\\p{L} ]+")))) {
            reading.note(
                    "the table ends at "
                            + quote(cells.get(0))
                            + " on line "
                            + current.number()
                            + "; the rest is not read"
                            + (Preamble.headsDevices(current.text())
                                    ? ", unless "
                                            + reading.options().spell("channels")
                                            + " names its signals"
                                    : ""));
            return true;
        }
        return false;
    }

    private boolean isWhole(String line, int filled, double[] row) {
        boolean fits =
                mayBeRagged
                        || filled == 0
                        || (filled <= row.length && cells.size() >= namedWidth());
        if (fits && current.cutShort()) {
            return Arrays.stream(row).noneMatch(cell -> cell == GARBLED);
        }
        return fits && (separator != Separator.LABELS || labels.equals(separator.labels(line)));
    }

    /** A separator at the end of a line makes a column that later lines need not have. */
    private int namedWidth() {
        return columns.get(columns.size() - 1).role() == Role.UNUSED
                ? columns.size() - 1
                : columns.size();
    }

    private boolean damaged(double[] row) {
        if (current.cutShort() && cells.size() <= row.length) {
            reading.note("the last line is cut short, and is left out");
            return end();
        }
        if (!reading.options().has(ReadOptions.Switch.LENIENT)) {
            String cause =
                    cells.size() == row.length
                            ? "the row has other labels than the first"
                            : "the row has "
                                    + cells.size()
                                    + (cells.size() == 1 ? " column" : " columns")
                                    + ", not "
                                    + namedWidth();
            throw new InputException(
                    place(),
                    cause,
                    "give every row the same columns, or read such rows as lost samples with "
                            + reading.options().spell("lenient"));
        }
        damagedRows++;
        Arrays.fill(row, Double.NaN);
        return true;
    }

    private boolean end() {
        if (damagedRows > 0) {
            reading.note(damagedRows + " damaged rows are read as lost samples");
        }
        if (blankStretches > 0) {
            reading.note(
                    "blank lines among the samples are skipped; if they are lost samples, write NaN in them");
        }
        if (lines.endedInZeros()) {
            reading.note("the file ends in zero bytes, as after a power cut; they are left out");
        }
        return false;
    }

    @Override
    public InputException fault(int column) {
        String cell = cells.get(column);
        String name = columns.get(column).name();
        double value = Cells.number(cell);
        String cause =
                Double.isNaN(value)
                        ? " is not a number"
                        : Math.abs(value) > StreamFormat.MAX_MAGNITUDE
                                ? " is too large for a measurement"
                                : " has another decimal mark than the cells above it";
        return new InputException(
                place() + ", column " + (column + 1) + (name.isEmpty() ? "" : " " + quote(name)),
                quote(cell) + cause,
                "write plain numbers, leave the column out with "
                        + reading.options().spell("channels")
                        + ", or read such cells as lost with "
                        + reading.options().spell("lenient"));
    }

    @Override
    public void close() {
        lines.close();
    }
}
