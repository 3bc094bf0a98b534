package dev.myogate.drivers.text;

import dev.myogate.drivers.InputException;
import dev.myogate.drivers.StreamFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows of cells, separated by whichever of tab, semicolon and comma the first row uses. Blank
 * lines and lines that begin with # are skipped. Every row must be as wide as the first.
 */
public final class TextTable implements AutoCloseable {
    private static final Set<String> MISSING =
            Set.of("", "nan", "-nan", "na", "n/a", "null", "inf", "-inf", "infinity", "-infinity");

    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("(?i)#(N/A|[\\p{L}/0]{3,12}[!?])");

    private final Path file;
    private final TextLines lines;
    private final List<String> header;
    private final int width;
    private char delimiter = ',';
    private @Nullable List<String> firstRow;

    /** Opens a table. Its first row is a header unless it holds only numbers. */
    public TextTable(Path file) {
        this.file = file;
        try {
            lines = TextLines.open(file);
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
        try {
            String first = nextLine();
            if (first == null) {
                throw new InputException(
                        file.toString(),
                        "the file is empty",
                        "give a file with a row of numbers for each sample");
            }
            String unquoted = first.replaceAll("\"[^\"]*\"", "");
            delimiter = unquoted.strip().contains("\t") ? '\t' : unquoted.contains(";") ? ';' : ',';
            List<String> cells = split(first);
            width = cells.size();
            boolean numbers =
                    cells.stream().allMatch(cell -> isMissing(cell) || !Double.isNaN(parse(cell)));
            header = numbers ? List.of() : cells;
            firstRow = numbers ? cells : null;
        } catch (InputException e) {
            close();
            throw e;
        }
    }

    /** Returns the column headings, or an empty list if there are none. */
    public List<String> header() {
        return header;
    }

    public int width() {
        return width;
    }

    /** Returns the index of the column with the given heading, which must be there. */
    public int column(String heading) {
        if (!header.contains(heading)) {
            throw new InputException(
                    file.toString(),
                    "there is no column \"" + heading + "\"",
                    "add one, and name it in the first row");
        }
        return header.indexOf(heading);
    }

    /** Returns the next row, or null after the last. */
    public @Nullable List<String> next() {
        if (firstRow != null) {
            List<String> row = firstRow;
            firstRow = null;
            return row;
        }
        String line = nextLine();
        if (line == null) {
            return null;
        }
        List<String> row = split(line);
        if (row.size() != width) {
            throw new InputException(
                    place(),
                    "the row has "
                            + row.size()
                            + (row.size() == 1 ? " column" : " columns")
                            + ", but the first row has "
                            + width,
                    "give every row the same columns; leave a cell empty for a missing value");
        }
        return row;
    }

    /** Returns a cell of the row last read as a number, or NaN if it marks a missing value. */
    public double number(List<String> row, int column) {
        String cell = row.get(column);
        double value = parse(cell);
        if (Math.abs(value) <= StreamFormat.MAX_MAGNITUDE || isMissing(cell)) {
            return value;
        }
        String name = header.isEmpty() ? "" : " " + InputException.quote(header.get(column));
        throw new InputException(
                place() + ", column " + (column + 1) + name,
                InputException.quote(cell)
                        + (Double.isNaN(value)
                                ? " is not a number"
                                : " is too large for a measurement"),
                "correct the cell, or leave the column out");
    }

    /** Names the row last read, for a message. */
    public String place() {
        return lines.place();
    }

    private static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT))
                || SPREADSHEET_ERROR.matcher(cell).matches();
    }

    private double parse(String cell) {
        return Decimals.parse(delimiter == ',' ? cell : cell.replace(',', '.'));
    }

    private @Nullable String nextLine() {
        try {
            String line = lines.next();
            while (line != null && isSkipped(line)) {
                line = lines.next();
            }
            return line;
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    private boolean isSkipped(String line) {
        // A row of empty cells is a lost sample, and a spreadsheet's error is no comment.
        return (line.isBlank() && line.indexOf(delimiter) < 0)
                || (line.startsWith("#")
                        && !SPREADSHEET_ERROR.matcher(split(line).get(0)).matches());
    }

    private List<String> split(String line) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i < line.length(); i++) {
            quoted ^= line.charAt(i) == '"';
            if (line.charAt(i) == delimiter && !quoted) {
                cells.add(unquote(line.substring(start, i).strip()));
                start = i + 1;
            }
        }
        cells.add(unquote(line.substring(start).strip()));
        return cells;
    }

    private static String unquote(String cell) {
        boolean quoted = cell.length() >= 2 && cell.startsWith("\"") && cell.endsWith("\"");
        return quoted ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip() : cell;
    }

    @Override
    public void close() {
        try {
            lines.close();
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }
}
