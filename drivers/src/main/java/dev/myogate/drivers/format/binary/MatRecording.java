package dev.myogate.drivers.format.binary;

import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.Role;
import dev.myogate.drivers.format.table.Rows;
import dev.myogate.drivers.format.table.TableRecording;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * Opens a MAT file of version 5 to 7, which is held in memory. Every vector and matrix, in structs
 * and cells too, gives columns; those of one length form the table.
 */
public final class MatRecording {
    private static final int MAX_COLUMNS = 4096;
    private static final Pattern RATE =
            Pattern.compile(
                    "(?:.* )?(?:fs|sf|sr|fsamp|srate|sfreq|rate|freq|frequency|sampl(?:e|ing) ?(?:rate|freq|frequency))(?: hz)?");

    /** One column of a matrix, whichever way round that is. */
    private record MatSeries(String name, Matrix matrix, int first, int stride, int length) {
        double at(int row) {
            double value = matrix.getDouble(first + row * stride);
            return StreamFormat.isMeasured(value) ? value : Double.NaN;
        }
    }

    private final ReadContext reading;
    private final List<MatSeries> series = new ArrayList<>();
    private final Map<String, Double> rates = new LinkedHashMap<>();

    private MatRecording(ReadContext reading) {
        this.reading = reading;
    }

    public static Recording open(ReadContext reading, String start) {
        if (!start.startsWith("MATLAB 5")) {
            throw reading.error(
                    "this is a MAT file of version 7.3, which is HDF5",
                    "save it again with save(..., '-v7')");
        }
        MatRecording file = new MatRecording(reading);
        try (FileChannel channel = FileChannel.open(reading.file())) {
            long whole = MatSizes.check(reading);
            if (whole < channel.size()) {
                reading.note("the file is cut short, and its last variable is left out");
            }
            MatFile content =
                    Mat5.newReader(
                                    Sources.wrap(
                                            channel.map(FileChannel.MapMode.READ_ONLY, 0, whole)))
                            .disableSubsystemProcessing()
                            .readMat();
            content.getEntries().forEach(entry -> file.collect(entry.getName(), entry.getValue()));
        } catch (IOException e) {
            throw reading.damaged("this MAT file is damaged or cut short");
        }
        return file.table();
    }

    private void collect(String name, Array array) {
        if (array instanceof Struct struct) {
            for (int i = 0; i < struct.getNumElements(); i++) {
                for (String field : struct.getFieldNames()) {
                    collect(
                            name + (struct.getNumElements() > 1 ? "." + (i + 1) : "") + "." + field,
                            struct.get(field, i));
                }
            }
        } else if (array instanceof Cell cell) {
            for (int i = 0; i < cell.getNumElements(); i++) {
                collect(name + "." + (i + 1), cell.get(i));
            }
        } else if (array instanceof Matrix matrix
                && !(array instanceof Sparse)
                && !matrix.isComplex()
                && !matrix.isLogical()) {
            collectMatrix(name, matrix);
        }
    }

    private void collectMatrix(String name, Matrix matrix) {
        int[] sizes = Arrays.stream(matrix.getDimensions()).filter(size -> size != 1).toArray();
        if (sizes.length == 0 && RATE.matcher(Role.words(leaf(name))).matches()) {
            rates.put(name, matrix.getDouble(0));
        } else if (sizes.length == 1 && sizes[0] > 0) {
            series.add(new MatSeries(name, matrix, 0, 1, sizes[0]));
        } else if (sizes.length == 2
                && Math.min(sizes[0], sizes[1]) + series.size() <= MAX_COLUMNS) {
            boolean tall = sizes[0] >= sizes[1];
            for (int i = 0; i < Math.min(sizes[0], sizes[1]); i++) {
                series.add(
                        new MatSeries(
                                name + "." + (i + 1),
                                matrix,
                                tall ? i * sizes[0] : i,
                                tall ? 1 : sizes[0],
                                Math.max(sizes[0], sizes[1])));
            }
        } else if (sizes.length > 1) {
            reading.note("left out as having too many dimensions or columns: " + name);
        }
    }

    /** Returns the last part of a name that is no index. */
    private static String leaf(String name) {
        return name.replaceFirst("(\\.\\d+)+$", "").replaceFirst(".*\\.", "");
    }

    private Recording table() {
        int longest = series.stream().mapToInt(MatSeries::length).max().orElse(0);
        MatSeries leader =
                series.stream()
                        .max(
                                Comparator.comparing(
                                                (MatSeries each) ->
                                                        reading.options()
                                                                .channels()
                                                                .contains(each.name()))
                                        .thenComparing(
                                                each ->
                                                        each.length() > longest / 4
                                                                && Role.isSurelyMuscle(
                                                                        each.name(), ""))
                                        .thenComparingInt(MatSeries::length))
                        .orElseThrow(
                                () ->
                                        reading.error(
                                                "this MAT file holds no whole vector or matrix of real numbers",
                                                "save the signal as a plain matrix, not as a table or an object"));
        List<MatSeries> kept =
                series.stream()
                        .filter(each -> each.length() == leader.length())
                        .limit(MAX_COLUMNS)
                        .toList();
        List<String> others =
                series.stream()
                        .filter(each -> each.length() != leader.length())
                        .map(MatSeries::name)
                        .toList();
        if (!others.isEmpty()) {
            reading.note(
                    "left out as of another length: "
                            + String.join(", ", others.subList(0, Math.min(others.size(), 12)))
                            + (others.size() > 12 ? " and more" : ""));
        }
        if (kept.stream().anyMatch(each -> each.stride() > 1)) {
            reading.note(
                    "a matrix that is wider than tall is taken to have a row for each channel");
        }
        List<Column> columns =
                kept.stream()
                        .map(
                                each ->
                                        new Column(
                                                each.name(),
                                                "",
                                                rateOf(each.name()),
                                                Role.of(leaf(each.name()), "")))
                        .toList();
        return new TableRecording(
                reading, new TableRecording.TableLayout("MAT", columns, "", 0, () -> rows(kept)));
    }

    /** Returns the rate in the nearest struct around a variable that states just one, or NaN. */
    private double rateOf(String name) {
        for (int end = name.length(); end >= 0; ) {
            end = name.lastIndexOf('.', end - 1);
            String prefix = name.substring(0, end + 1);
            List<Double> near =
                    rates.entrySet().stream()
                            .filter(rate -> rate.getKey().startsWith(prefix))
                            .map(Map.Entry::getValue)
                            .distinct()
                            .toList();
            if (!near.isEmpty()) {
                return near.size() == 1 ? near.get(0) : Double.NaN;
            }
        }
        return Double.NaN;
    }

    private Rows rows(List<MatSeries> kept) {
        return new Rows() {
            private int next;

            @Override
            public boolean next(double[] row) {
                if (next == kept.get(0).length()) {
                    return false;
                }
                for (int i = 0; i < row.length; i++) {
                    row[i] = kept.get(i).at(next);
                }
                next++;
                return true;
            }

            @Override
            public InputException fault(int column) {
                return reading.damaged(
                        kept.get(column).name() + " holds something other than numbers");
            }

            @Override
            public void close() {}
        };
    }
}
