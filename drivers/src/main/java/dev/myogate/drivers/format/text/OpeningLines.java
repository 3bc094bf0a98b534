package dev.myogate.drivers.format.text;

import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The first lines of a text file: how they are cut into cells, and where the samples begin. */
final class OpeningLines {
    private static final int MAX_LINES = 2000;
    private static final int MAX_CHARS = 3 << 20;
    private static final int MAX_COLUMNS = 4096;

    /** Rows that begin with a word are samples only in a run this long: settings look alike. */
    private static final int LONG_RUN = 40;

    /** This many rows of numbers before a line of words are settings, as Vicon's rate is. */
    private static final int SHORT_RUN = 2;

    private static final Pattern REMARK = Pattern.compile("(?<=[\\t,;]|\\d )\"?#(?:\\*|\\d+\\b| )");
    private static final Pattern BANNER = Pattern.compile("=~=~=.* log .*|Script started on .*");

    final List<String> lines = new ArrayList<>();
    final Separator separator;

    /** The index of the first line of samples. */
    final int start;

    /** How many lines of the file stand above these. */
    final long offset;

    private final Supplier<TextLines> passes;

    OpeningLines(ReadContext reading, Supplier<TextLines> passes, long offset) {
        this.passes = passes;
        this.offset = offset;
        try (TextLines in = from(0)) {
            int chars = 0;
            for (String line = in.next();
                    line != null;
                    line = chars < MAX_CHARS && lines.size() < MAX_LINES ? in.next() : null) {
                String row = withoutRemark(line);
                // The remark's own separator would pass for one more column.
                lines.add(row.length() < line.length() ? row.substring(0, row.length() - 1) : row);
                chars += line.length();
            }
            if (in.guessedCodePage()) {
                reading.note(
                        "the text is not UTF-8, and is read as Windows-1252; "
                                + reading.options().spell("encoding")
                                + " names another");
            }
        }
        if (lines.size() < MAX_LINES && lines.stream().allMatch(String::isBlank)) {
            throw reading.error(
                    "the file is empty", "give a file with a row of numbers for each sample");
        }
        separator = SeparatorChoice.of(lines, reading);
        // The rows of a long list of events above the devices would pass for samples.
        int devices =
                IntStream.range(0, lines.get(0).startsWith("Events") ? lines.size() : 0)
                        .filter(i -> Preamble.headsDevices(lines.get(i)))
                        .findFirst()
                        .orElse(0);
        start =
                IntStream.range(devices, lines.size())
                        .filter(this::startsSamples)
                        .findFirst()
                        .orElseThrow(() -> noSamples(reading));
        if (cells(start).size() > MAX_COLUMNS) {
            throw reading.error(
                    "it has "
                            + cells(start).size()
                            + " columns, and "
                            + MAX_COLUMNS
                            + " is the limit",
                    "give a row for each sample and a column for each channel");
        }
    }

    private InputException noSamples(ReadContext reading) {
        return lines.size() < 3
                ? reading.empty()
                : reading.error(
                        "no rows of numbers were found in its first " + lines.size() + " lines",
                        "give text with a row of numbers for each sample, or name the separator with "
                                + reading.options().spell("delimiter"));
    }

    /** Starts a pass over the file at one of these lines. */
    TextLines from(int line) {
        return passes.get().skip(offset + line);
    }

    /** Returns a row without the remark that may end it, as LabChart's {@code #* start} does. */
    static String withoutRemark(String line) {
        if (line.indexOf('#') <= 0 || Character.isLetter(line.charAt(0))) {
            return line;
        }
        Matcher remark = REMARK.matcher(line);
        return !isComment(line) && remark.find() ? line.substring(0, remark.start()) : line;
    }

    List<String> cells(int line) {
        return separator.split(lines.get(line));
    }

    static boolean isComment(String line) {
        return line.startsWith("%")
                || line.startsWith("//")
                || (line.startsWith("#") && !Cells.saysMissing(line.split("[,;\\s]", 2)[0]));
    }

    private boolean startsSamples(int line) {
        if (!hasValues(line)) {
            return false;
        }
        boolean numberFirst =
                cells(line).stream()
                        .filter(cell -> !cell.isEmpty())
                        .limit(1)
                        .allMatch(Cells::isValue);
        int needed = numberFirst && separator != Separator.LABELS ? SHORT_RUN + 1 : LONG_RUN;
        if (isTail(line) || isStampedGreeting(line)) {
            return false;
        }
        int run = 0;
        for (int next = line; next < lines.size() && run < needed; next++) {
            if (isSkipped(next)) {
                continue;
            }
            if (!hasValues(next) || (numberFirst ? beginsWithWord(next) : !beginsWithWord(next))) {
                return numberFirst && separator != Separator.LABELS && followsHeader(line);
            }
            if (run == 1
                    && ((!numberFirst && !sameShape(line, next))
                            || !separator
                                    .labels(lines.get(line))
                                    .equals(separator.labels(lines.get(next))))) {
                return false;
            }
            run++;
        }
        return true;
    }

    private boolean isStampedGreeting(int line) {
        return separator == Separator.LABELS
                && !cells(line).stream().allMatch(Cells::isValue)
                && line + 1 < lines.size()
                && !sameShape(line, line + 1);
    }

    /** A log may begin in the middle of a row. */
    boolean isTail(int line) {
        int above = previous(line);
        if (line + 3 >= lines.size()
                || (above >= 0
                        && cells(above).size() == cells(line + 1).size()
                        && separator != Separator.LABELS
                        && separator != Separator.SPACE)) {
            return false;
        }
        int width = cells(line + 1).size();
        return IntStream.of(2, 3).allMatch(next -> cells(line + next).size() == width)
                && (cells(line).size() < width
                        || (above >= 0
                                && BANNER.matcher(lines.get(above)).matches()
                                && lacksDigits(line)));
    }

    /**
     * Returns whether a row's first cell is shorter than any below it, in a column that does not
     * count.
     */
    private boolean lacksDigits(int line) {
        List<String> below =
                IntStream.range(line + 1, lines.size())
                        .filter(this::hasValues)
                        .mapToObj(i -> cells(i).get(0))
                        .toList();
        return below.size() > LONG_RUN
                && below.stream().allMatch(cell -> cell.length() > cells(line).get(0).length())
                && IntStream.range(1, below.size())
                        .anyMatch(i -> Cells.number(below.get(i)) < Cells.number(below.get(i - 1)));
    }

    private boolean sameShape(int a, int b) {
        return cells(a).stream()
                .map(Cells::isValue)
                .toList()
                .equals(cells(b).stream().map(Cells::isValue).toList());
    }

    private boolean beginsWithWord(int line) {
        return cells(line).stream()
                .filter(cell -> !cell.isEmpty())
                .limit(1)
                .anyMatch(cell -> !Cells.isValue(cell));
    }

    private boolean followsHeader(int line) {
        int above = previous(line);
        if (above < 0
                || cells(above).size() != cells(line).size()
                || (cells(line).size() == 1
                        && lines.stream()
                                .skip(line)
                                .anyMatch(later -> separator.split(later).size() > 1))) {
            return false;
        }
        return cells(above).stream().filter(cell -> !cell.isEmpty() && Cells.isWords(cell)).count()
                        * 2
                > cells(above).size();
    }

    /** Returns the index of the nearest line above that is not blank, or -1. */
    int previous(int line) {
        int above = line - 1;
        while (above >= 0 && cells(above).stream().allMatch(String::isEmpty)) {
            above--;
        }
        return above;
    }

    private boolean isSkipped(int line) {
        return isComment(lines.get(line)) || cells(line).stream().allMatch(String::isEmpty);
    }

    private boolean hasValues(int line) {
        List<String> cells = cells(line);
        return !isComment(lines.get(line))
                && cells.stream().anyMatch(Cells::isValue)
                && !Preamble.isSetting(cells.get(0));
    }
}
