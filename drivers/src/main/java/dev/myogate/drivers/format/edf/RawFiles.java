package dev.myogate.drivers.format.edf;

import dev.myogate.drivers.format.Bytes;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.text.Cells;
import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names of a gateway's recordings. Their numbers alone give their order, never a clock. */
public final class RawFiles {
    private static final Pattern NAME = Pattern.compile("raw-(\\d{4,9})\\.bdf");

    private RawFiles() {}

    public static String name(int number) {
        return String.format(Locale.ROOT, "raw-%04d.bdf", number);
    }

    /** Returns the recordings in a folder by their numbers. */
    public static NavigableMap<Integer, Path> in(Path folder) throws IOException {
        NavigableMap<Integer, Path> files = new TreeMap<>();
        try (Stream<Path> all = Files.list(folder)) {
            all.forEach(
                    file -> {
                        Matcher name = NAME.matcher(file.getFileName().toString());
                        if (name.matches()) {
                            files.put(Integer.parseInt(name.group(1)), file);
                        }
                    });
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
        return files;
    }

    /** Returns how long a recording is; or 0 if it holds only lost samples, or cannot be read. */
    public static double secondsOfSignal(Path file) {
        ReadContext reading = new ReadContext(file, ReadOptions.of(Double.NaN));
        try (Bytes bytes = new Bytes(file)) {
            EdfHeader header = EdfHeader.read(reading, bytes);
            double seconds = header.records() * Cells.number(header.recordSeconds());
            return seconds > 0 && Extension.anyMeasured(header, bytes) ? seconds : 0;
        } catch (InputException e) {
            return 0;
        }
    }

    /**
     * What a header says of a gateway's recording.
     *
     * @param first the index in its run of the file's first sample
     * @param seconds its length, with the padding of its last record
     * @param unix the second at which it begins, or NaN
     */
    public record RawPart(
            Path file, String run, double rateHz, long first, double seconds, double unix) {}

    /** Returns null for a file that is not a gateway's, or cannot be read. */
    public static @Nullable RawPart describe(Path file) {
        ReadContext reading = new ReadContext(file, ReadOptions.of(Double.NaN));
        try (Bytes bytes = new Bytes(file)) {
            EdfHeader header = EdfHeader.read(reading, bytes);
            Extension own = Extension.of(reading, header);
            return own == null
                    ? null
                    : new RawPart(
                            file,
                            own.run(),
                            own.rateHz(),
                            own.first(),
                            header.records() * Cells.number(header.recordSeconds()),
                            StartTime.secondOf(header));
        } catch (InputException e) {
            return null;
        }
    }

    public static int nextNumber(Path folder) throws IOException {
        NavigableMap<Integer, Path> files = in(folder);
        return files.isEmpty() ? 1 : files.lastKey() + 1;
    }
}
