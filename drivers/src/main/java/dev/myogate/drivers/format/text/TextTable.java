package dev.myogate.drivers.format.text;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A plain table such as an index or rows of features, separated by whichever of tab, semicolon and
 * comma its first row uses. Blank lines and comments are skipped. Every row is as wide as the
 * first.
 */
public final class TextTable implements AutoCloseable {
    private final Path file;
    private final TextLines lines;
    private final List<String> header;
    private final int width;
    private final Separator separator;

    /**
     * People type these by hand: their headings may be in any case, and rows of empty cells mean
     * nothing.
     */
    private final boolean listsFiles;

    private @Nullable List<String> firstRow;

    /** Opens a table. Its first row is a header unless it holds only numbers. */
    public TextTable(Path file) {
        this.file = file;
        lines = TextLines.open(file, ReadOptions.of(Double.NaN));
        try {
            String first = nextLine();
            while (first != null && first.matches("(?i)[,;\\s]*|\"?sep=.\"?[,;\\t]*")) {
                first = nextLine();
            }
            if (first == null) {
                throw new InputException(
                        file.toString(), "the file is empty", "give it a header and rows");
            }
            String unquoted = first.replaceAll("\"[^\"]*\"", "");
            separator =
                    unquoted.strip().contains("\t")
                            ? Separator.TAB
                            : unquoted.contains(";") ? Separator.SEMICOLON : Separator.COMMA;
            List<String> cells = separator.split(first);
            width = cells.size();
            boolean numbers =
                    cells.stream().allMatch(cell -> cell.isEmpty() || Cells.isValue(cell));
            List<String> keys =
                    cells.stream()
                            .map(cell -> cell.toLowerCase(Locale.ROOT).replace(' ', '_'))
                            .toList();
            listsFiles = keys.contains("file");
            header = numbers ? List.of() : listsFiles ? keys : cells;
            firstRow = numbers ? cells : null;
        } catch (InputException e) {
            lines.close();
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
        while (listsFiles
                && line != null
                && ColumnHeadings.filledWidth(separator.split(line)) == 0) {
            line = nextLine();
        }
        if (line == null) {
            return null;
        }
        List<String> row = separator.split(line);
        if (listsFiles && row.size() > width && ColumnHeadings.filledWidth(row) <= width) {
            return row.subList(0, width);
        }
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
        double value = Cells.number(cell);
        if (StreamFormat.isMeasured(value) || cell.isEmpty() || Cells.saysMissing(cell)) {
            return value;
        }
        String name = header.isEmpty() ? "" : " " + quote(header.get(column));
        throw new InputException(
                place() + ", column " + (column + 1) + name,
                quote(cell) + (Double.isNaN(value) ? " is not a number" : " is too large"),
                "correct the cell");
    }

    /** Names the row last read, for a message. */
    public String place() {
        return lines.place();
    }

    private @Nullable String nextLine() {
        String line = lines.next();
        while (line != null
                && (line.isBlank() || (line.startsWith("#") && OpeningLines.isComment(line)))) {
            line = lines.next();
        }
        return line;
    }

    @Override
    public void close() {
        lines.close();
    }
}
