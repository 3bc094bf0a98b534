package dev.myogate.drivers.format.text;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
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

    private static final Pattern STATED_SEPARATOR = Pattern.compile("\"?sep=(.)\"?[,;\\t]*");

    final List<String> lines = new ArrayList<>();
    final Separator separator;

    /** The index of the first line of samples. */
    final int start;

    OpeningLines(ReadContext reading) {
        try (TextLines in = TextLines.open(reading.file(), reading.options())) {
            int chars = 0;
            for (String line = in.next();
                    line != null;
                    line = chars < MAX_CHARS && lines.size() < MAX_LINES ? in.next() : null) {
                lines.add(line);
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
        separator = chooseSeparator(reading);
        start =
                IntStream.range(0, lines.size())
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

    List<String> cells(int line) {
        return separator.split(lines.get(line));
    }

    static boolean isComment(String line) {
        return line.startsWith("%")
                || line.startsWith("//")
                || (line.startsWith("#") && !Cells.saysMissing(line.split("[,;\\s]", 2)[0]));
    }

    private Separator chooseSeparator(ReadContext reading) {
        String told = reading.options().delimiter();
        List<Separator> plain =
                List.of(Separator.TAB, Separator.SEMICOLON, Separator.COMMA, Separator.SPACE);
        if (!told.isEmpty()) {
            return plain.stream()
                    .filter(each -> each.key().equals(told))
                    .findFirst()
                    .orElseThrow(
                            () ->
                                    new InputException(
                                            reading.options().spell("delimiter"),
                                            quote(told) + " is unknown",
                                            "choose from tab, semicolon, comma, space"));
        }
        Matcher stated = STATED_SEPARATOR.matcher(lines.get(0));
        if (stated.matches() && "\t;, ".contains(stated.group(1))) {
            return plain.get("\t;, ".indexOf(stated.group(1)));
        }
        List<String> body =
                lines.stream().filter(line -> !line.isBlank() && !isComment(line)).toList();
        List<String> sample = body.subList(Math.max(0, body.size() - 200), body.size());
        Separator best =
                Arrays.stream(Separator.values())
                        .max(Comparator.comparingLong(each -> score(each, sample)))
                        .orElseThrow();
        if (best != Separator.COMMA
                || body.stream()
                        .skip(1)
                        .anyMatch(
                                line -> !line.strip().matches("-?\\d+(,\\d+([eE][-+]?\\d+)?)?"))) {
            return best;
        }
        // "0,25" is two whole numbers or one fraction.
        String first = body.get(0);
        boolean headed = Cells.isWords(first);
        if (headed
                ? !first.contains(",")
                : body.stream().anyMatch(line -> line.matches("-0,.*|.*,0\\d.*"))) {
            return Separator.SEMICOLON;
        }
        if (!headed) {
            reading.note(
                    "the commas are taken to part two columns; if they are decimal commas, set "
                            + reading.options().spell("delimiter")
                            + " to semicolon");
        }
        return best;
    }

    /**
     * Rewards cells that are values, and punishes those that still hold another separator's
     * numbers.
     */
    private static long score(Separator separator, List<String> sample) {
        long score = 0;
        for (String line : sample) {
            List<String> cells = separator.split(line);
            if (separator == Separator.LABELS
                    && !line.contains(" -> ")
                    && separator.labels(line).isEmpty()) {
                continue;
            }
            for (String cell : cells.subList(0, Math.min(cells.size(), 64))) {
                score +=
                        Cells.isValue(cell)
                                ? 2
                                : cell.isEmpty()
                                                || (Cells.isWords(cell)
                                                        && separator != Separator.SPACE)
                                        ? 0
                                        : -1;
            }
            // A tab or a semicolon is there on purpose; a comma or a space may be part of a cell.
            score +=
                    cells.size() > 1 && separator.compareTo(Separator.COMMA) < 0
                            ? 2L * Math.min(cells.size(), 64)
                            : 0;
        }
        return score;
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
        if (isTail(line)) {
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

    /** A log may begin in the middle of a row. */
    private boolean isTail(int line) {
        return line == 0
                && lines.size() > 3
                && IntStream.of(1, 2, 3)
                        .allMatch(
                                next ->
                                        cells(next).size() > cells(0).size()
                                                && cells(next).size() == cells(1).size());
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
        return !isComment(lines.get(line)) && cells(line).stream().anyMatch(Cells::isValue);
    }
}
