package dev.myogate.drivers.format.text;

import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows between a preamble and the samples: names, and perhaps units, rates and device names.
 */
final class ColumnHeadings {
    private static final Pattern WITH_UNIT =
            Pattern.compile("(.*\\S)\\s*[(\\[（]([^()\\[\\]（）]*)[)\\]）]");
    private static final String UNITS =
            "(?i)[munµμk]?(?:v|volts?|s|secs?|g|n|m|t|pa|ohms?)|n[. ]?m+|(?:milli|micro)?seconds|min|(?:milli|micro)volts?|boolean|counts?|(?:deg|rad|°|m/\\(?s).*|%.*|a\\.?u\\.?|no_? ?units?|adc|bits?|hz|-";
    private static final Pattern UNIT = Pattern.compile(UNITS);
    private static final Pattern AFTER_COMMA = Pattern.compile("(.*\\S), ?(" + UNITS + ")");
    private static final Pattern RATE = Pattern.compile("(?i)([\\d.,]+) ?hz");
    private static final Pattern ASIDE =
            Pattern.compile("(?i)[\\d.,e-]+ ?m?s|(?:un)?cal|raw|\\d+ samples|[-=_]{2,}");

    private final OpeningLines head;
    private final int width;
    private List<String> names = List.of();
    private List<String> units = List.of();
    private List<String> rates = List.of();

    /** The index of the row of names, or of the first line below the preamble. */
    private int top;

    private int start;

    ColumnHeadings(OpeningLines head, ReadContext reading) {
        this.head = head;
        start = head.start;
        top = start;
        List<String> first = head.cells(start);
        width = first.size();
        if (head.separator == Separator.LABELS) {
            List<String> labels = labelsOfLog();
            names =
                    Stream.concat(
                                    Collections.nCopies(Math.max(0, width - labels.size()), "")
                                            .stream(),
                                    labels.stream())
                            .toList();
            return;
        }
        for (int line = head.previous(start); line >= 0; line = head.previous(line)) {
            if (!take(line)) {
                break;
            }
        }
        if (names.isEmpty() && numbersTheColumns(first, fractionsFollow())) {
            reading.note("the first row is taken for column numbers");
            start++;
        } else if (hasNames()
                && countsTheSamples(first)
                && (fractionsFollow()
                        || first.stream().filter(cell -> !cell.isEmpty()).distinct().count()
                                == 1)) {
            reading.note("the first row is taken for the number of samples");
            start++;
        }
        int above = names.isEmpty() ? -1 : head.previous(top);
        if (above >= 0
                && names.stream().anyMatch(Cells::isNumber)
                && head.cells(above).size() == width
                && head.cells(above).stream().allMatch(Cells::isWords)) {
            // No header after all, but a damaged first row, which must be reported as one.
            start = top;
            top = above;
            names = head.cells(above);
        }
    }

    /**
     * Returns the labels in a log's rows, or else the names that the board listed just above them.
     */
    private List<String> labelsOfLog() {
        List<String> labels = head.separator.labels(head.lines.get(start));
        int above = head.previous(start);
        if (!labels.isEmpty() || above < 0) {
            return labels;
        }
        String line = Separator.STAMP.matcher(head.lines.get(above)).replaceFirst("");
        List<String> listed = Arrays.stream(line.split("[\\t,;]", -1)).map(String::strip).toList();
        boolean namesTime = Role.of(listed.get(0), "") == Role.TIME;
        boolean stamped = Separator.STAMP.matcher(head.lines.get(start)).lookingAt();
        return listed.size() > 1
                        && listed.size() == (stamped && !namesTime ? width - 1 : width)
                        && listed.stream()
                                .allMatch(cell -> Cells.isWords(cell) && !cell.contains(" "))
                ? listed
                : labels;
    }

    private boolean fractionsFollow() {
        return IntStream.range(start + 1, Math.min(head.lines.size(), start + 6))
                .mapToObj(head::cells)
                .filter(cells -> filledWidth(cells) > 0)
                .anyMatch(
                        cells -> Math.abs(Cells.number(cells.get(filledWidth(cells) - 1)) % 1) > 0);
    }

    /** Nameless columns are often headed 0, 1, 2 or 1, 2, 3. Few of them could be samples too. */
    private static boolean numbersTheColumns(List<String> cells, boolean fractionsFollow) {
        List<String> numbers = cells.subList(cells.get(0).isEmpty() ? 1 : 0, cells.size());
        int from = !numbers.isEmpty() && numbers.get(0).equals("1") ? 1 : 0;
        return (cells.size() >= 4
                        || (cells.size() >= 2
                                && (fractionsFollow || cells.get(0).isEmpty())
                                && from == 0))
                && IntStream.range(0, numbers.size())
                        .allMatch(i -> numbers.get(i).equals(Integer.toString(i + from)));
    }

    /** AcqKnowledge writes each channel's number of samples below its name. */
    private boolean countsTheSamples(List<String> cells) {
        return head.lines.stream().limit(top).anyMatch(line -> line.contains("sec/sample"))
                && cells.stream().allMatch(cell -> cell.matches("(\\d{2,12})?"));
    }

    /** Takes in one row, going upwards, and returns whether the names are still to come. */
    private boolean take(int line) {
        String text = head.lines.get(line);
        boolean comment = OpeningLines.isComment(text);
        List<String> cells =
                head.separator.split(comment ? text.replaceFirst("^[#%/]+\\s*", "") : text);
        List<String> filled = cells.stream().limit(width).filter(cell -> !cell.isEmpty()).toList();
        boolean hasAbove = head.previous(line) >= 0 && !comment;
        // Only the first cell counts here, since a table of markers may begin beside these rows.
        String lead = filled.isEmpty() || filled.get(0).length() > 40 ? "" : filled.get(0);
        if (Preamble.isSetting(lead)
                || (cells.stream().allMatch(Cells::isNumber) && head.isTail(line))) {
            return false;
        }
        if (hasAbove && RATE.matcher(lead).matches()) {
            rates = cells;
        } else if (hasAbove && units.isEmpty() && fits(cells) && areUnits(filled)) {
            units = cells.stream().map(ColumnHeadings::unbracketed).toList();
        } else if (!hasAbove || !ASIDE.matcher(lead).matches()) {
            boolean prose =
                    (comment || width == 1 || head.separator == Separator.SPACE)
                            && text.matches(
                                    comment && width == 1 ? ".*(?:[:=]|\\w \\w).*" : ".*[:=].*");
            // R leaves out the heading of its row names.
            boolean rowNames =
                    cells.size() == width - 1
                            && !comment
                            && head.cells(start).get(0).equals("1")
                            && start + 1 < head.lines.size()
                            && head.cells(start + 1).indexOf("2") == 0
                            && cells.stream().allMatch(Cells::isWords);
            if (!prose
                    && (fits(cells)
                            || rowNames
                            || (!comment
                                    && cells.size() > 1
                                    && filled.size() > 1
                                    && filled.stream().allMatch(Cells::isWords)
                                    && head.separator != Separator.SPACE
                                    && (line == start - 1 || hasRates())))) {
                names = rowNames ? Stream.concat(Stream.of(""), cells.stream()).toList() : cells;
                top = line;
            }
            return false;
        }
        top = line;
        return true;
    }

    /**
     * Returns whether a row is as wide as the samples, but for empty cells at the end of either.
     */
    private boolean fits(List<String> cells) {
        return cells.size() >= filledWidth(head.cells(start))
                && filledWidth(cells) <= width
                && (width == 1 || filledWidth(cells) > 1 || filledWidth(head.cells(start)) == 1);
    }

    static int filledWidth(List<String> cells) {
        int filled = cells.size();
        while (filled > 0 && cells.get(filled - 1).isEmpty()) {
            filled--;
        }
        return filled;
    }

    private static boolean areUnits(List<String> cells) {
        return 2
                        * cells.stream()
                                .filter(
                                        cell ->
                                                cell.length() < 40
                                                        && UNIT.matcher(unbracketed(cell))
                                                                .matches())
                                .count()
                > cells.size();
    }

    private static String unbracketed(String cell) {
        return cell.matches("[(\\[].*[)\\]]") ? cell.substring(1, cell.length() - 1) : cell;
    }

    /** Returns the index of the first line of samples. */
    int start() {
        return start;
    }

    /** Returns how many lines stand above the header. */
    int top() {
        return top;
    }

    boolean hasRates() {
        return !rates.isEmpty();
    }

    boolean hasNames() {
        return !names.isEmpty();
    }

    /** Returns the columns, as many as the names or, without those, the first row. */
    List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        for (int i = 0;
                i
                        < (names.isEmpty()
                                ? width
                                : Math.max(filledWidth(names), Math.min(names.size(), width)));
                i++) {
            Matcher rate = RATE.matcher(at(rates, i));
            columns.add(
                    parse(
                            at(names, i),
                            at(units, i),
                            rate.matches() ? Cells.number(rate.group(1)) : Double.NaN));
        }
        if (!names.isEmpty() && names.get(0).isEmpty() && head.separator != Separator.LABELS) {
            // pandas leaves the heading of its index empty.
            columns.set(0, columns.get(0).as(Role.COUNTER));
        }
        return hasNames() && head.separator != Separator.LABELS ? withDevices(columns) : columns;
    }

    /**
     * {@code emg (mV)}, {@code emg [mV]} and {@code emg,mV} are the channel emg, in millivolts;
     * {@code emg (left)} is a name.
     */
    private static Column parse(String cell, String unit, double rateHz) {
        // The apostrophe is what keeps a spreadsheet from running the name.
        String text = Column.of(cell, "", rateHz).name().replaceFirst("^'(?=[=+@-])", "");
        for (Pattern pattern : List.of(WITH_UNIT, AFTER_COMMA)) {
            Matcher parts = pattern.matcher(text);
            // In capitals, (MG) and (LT) are muscles and sides.
            if (parts.matches()
                    && !parts.group(2).matches("[A-Z][GTNM]")
                    && (UNIT.matcher(parts.group(2).strip()).matches()
                            || parts.group(2).contains("/"))) {
                return Column.of(parts.group(1), unit.isEmpty() ? parts.group(2) : unit, rateHz);
            }
        }
        return Column.of(text, unit, rateHz);
    }

    /** Tells equal names apart by a row above, where each device's name heads its first column. */
    private List<Column> withDevices(List<Column> columns) {
        List<Column> best = columns;
        for (int line = Math.max(0, top - 2); line < top; line++) {
            List<String> devices = head.cells(line);
            List<Column> named = new ArrayList<>();
            String device = "";
            for (Column column : columns) {
                device = at(devices, named.size()).isEmpty() ? device : devices.get(named.size());
                named.add(
                        device.isEmpty() || column.role() == Role.TIME
                                ? column
                                : column.named(device + ": " + column.name()));
            }
            best = signalNames(named) > signalNames(best) ? named : best;
        }
        return best;
    }

    private static long signalNames(List<Column> columns) {
        return columns.stream()
                .filter(column -> column.role() == Role.SIGNAL)
                .map(Column::name)
                .distinct()
                .count();
    }

    private static String at(List<String> cells, int index) {
        return index < cells.size() ? cells.get(index) : "";
    }
}
