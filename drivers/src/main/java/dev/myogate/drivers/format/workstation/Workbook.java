package dev.myogate.drivers.format.workstation;

import static dev.myogate.drivers.support.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.format.Archives;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.text.Cells;
import dev.myogate.drivers.format.text.TextRecording;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.Quietly;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * Opens an xlsx workbook. A sheet is streamed as lines of text, and read by the rules for those.
 */
public final class Workbook implements Function<ReadContext, Recording> {
    /** The texts that all sheets share are held in memory. */
    private static final long MAX_SHARED_BYTES = 64 << 20;

    private static final int MAX_SHEETS = 64, LINES_TO_JUDGE = 2000;
    private static final Pattern CLOCK_FORMAT = Pattern.compile("(?i).*[hm]]?:[ms].*");
    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

    @Override
    public Recording apply(ReadContext reading) {
        Archives.unpack(
                reading,
                name -> true,
                (bytes, length) -> {},
                (name, length) -> {
                    if (!name.contains("worksheets/")
                            && name.endsWith(".xml")
                            && length > MAX_SHARED_BYTES) {
                        throw reading.error(
                                "its texts and styles take more than 64 MiB",
                                "save the sheet as CSV");
                    }
                });
        ReadableWorkbook book =
                guarded(
                        reading,
                        () ->
                                new ReadableWorkbook(
                                        reading.file().toFile(), new ReadingOptions(true, true)));
        Runnable release = () -> Quietly.close(book);
        try {
            Sheet sheet = guarded(reading, () -> choose(book, reading));
            return TextRecording.openSheet(
                    reading, "xlsx workbook", () -> new SheetText(sheet, reading), release);
        } catch (RuntimeException e) {
            release.run();
            throw e;
        }
    }

    /**
     * Takes the first sheet with the most rows of numbers at its top, so that a summary is passed
     * over.
     */
    private static Sheet choose(ReadableWorkbook book, ReadContext reading) throws IOException {
        List<Sheet> sheets =
                book.getSheets()
                        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .limit(MAX_SHEETS)
                        .toList();
        List<String> asked = reading.options().channels();
        Sheet best = null;
        long bestScore = -1;
        for (Sheet sheet : sheets) {
            try (Stream<Row> rows = sheet.openStream()) {
                long score =
                        sheets.size() == 1
                                ? 0
                                : rows.limit(LINES_TO_JUDGE)
                                        .mapToLong(row -> score(row, asked))
                                        .sum();
                // Headings of different lengths must not decide.
                if (best == null || score > 1.2 * bestScore) {
                    best = sheet;
                    bestScore = score;
                }
            }
        }
        if (best == null) {
            throw reading.empty();
        }
        if (sheets.size() > 1) {
            reading.note(
                    "of the sheets "
                            + ReadContext.list(sheets.stream().map(Sheet::getName).toList())
                            + ", only "
                            + quote(best.getName())
                            + " is read; for another, name its columns with "
                            + reading.options().spell("channels")
                            + ", or save it by itself");
        }
        return best;
    }

    private static long score(Row row, List<String> asked) {
        List<String> cells = row.stream().map(Workbook::text).toList();
        boolean hasAsked =
                cells.stream()
                        .anyMatch(
                                cell ->
                                        asked.stream()
                                                .anyMatch(
                                                        name ->
                                                                cell.equals(name)
                                                                        || cell.startsWith(
                                                                                name + " (")
                                                                        || cell.startsWith(
                                                                                name + " [")));
        return (hasAsked ? 2L * LINES_TO_JUDGE : 0)
                + (cells.stream().anyMatch(cell -> !Double.isNaN(Cells.number(cell))) ? 1 : 0);
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getValue() == null) {
            return cell != null && cell.getType() == CellType.ERROR ? "NaN" : "";
        }
        if (cell.getValue() instanceof Number number && isClock(cell)) {
            return LocalTime.MIDNIGHT
                    .plusNanos(1_000_000 * Math.round(number.doubleValue() % 1 * 86_400_000))
                    .format(CLOCK);
        }
        String text = cell.getValue().toString();
        return cell.getValue() instanceof Number ? text : text.replaceAll("[\\p{Cntrl}\"]", " ");
    }

    private static boolean isClock(Cell cell) {
        String format = cell.getDataFormatString();
        return format != null && format.indexOf(':') > 0 && CLOCK_FORMAT.matcher(format).matches();
    }

    /**
     * The library meets damage with exceptions of many kinds, and allocates what a cell's address
     * claims.
     */
    private static <T> T guarded(ReadContext reading, Callable<T> work) {
        try {
            return work.call();
        } catch (InputException e) {
            throw e;
        } catch (Exception | OutOfMemoryError e) {
            throw reading.error(
                    "this workbook is damaged, or of a kind that cannot be read",
                    "save it again as xlsx, or the sheet as CSV");
        }
    }

    /** A sheet's rows as tab-separated lines. */
    private static final class SheetText extends InputStream {
        private static final int MAX_ROWS = 1 << 20, MAX_PADDING = 512;

        private final ReadContext reading;
        private final Stream<Row> stream;
        private final Iterator<Row> rows;
        private ByteBuffer line = ByteBuffer.allocate(0);
        private int number;
        private int width = 2;

        SheetText(Sheet sheet, ReadContext reading) {
            this.reading = reading;
            stream = guarded(reading, sheet::openStream);
            rows = stream.iterator();
        }

        @Override
        public int read() {
            return hasMore() ? line.get() & 0xFF : -1;
        }

        @Override
        public int read(byte[] target, int at, int room) {
            if (!hasMore()) {
                return -1;
            }
            int length = Math.min(room, line.remaining());
            line.get(target, at, length);
            return length;
        }

        private boolean hasMore() {
            if (!line.hasRemaining()) {
                line =
                        guarded(
                                reading,
                                () -> UTF_8.encode(rows.hasNext() ? lineOf(rows.next()) : ""));
            }
            return line.hasRemaining();
        }

        /** A sheet stores neither empty rows nor the empty cells that end a row. */
        private String lineOf(Row row) {
            width = Math.max(Math.min(width, MAX_PADDING), row.getCellCount());
            StringBuilder text = new StringBuilder();
            for (number++; number < Math.min(row.getRowNum(), MAX_ROWS); number++) {
                text.append("\t\n");
            }
            for (int i = 0; i < width; i++) {
                text.append(i < row.getCellCount() ? text(row.getCell(i)) : "")
                        .append(i + 1 < width ? '\t' : '\n');
            }
            return text.toString();
        }

        @Override
        public void close() {
            stream.close();
        }
    }
}
