package dev.myogate.drivers.format.array;

import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.table.Rows;
import dev.myogate.drivers.format.table.TableRecording;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Opens a file of named arrays as a table, whichever format and layout they came in. */
public final class ArrayRecording {
    static final int MAX_COLUMNS = 4096;

    private ArrayRecording() {}

    /**
     * Opens the variables that {@code loader} finds.
     *
     * @param release frees what they are kept in; it is run on closing, or on a refusal
     */
    public static Recording open(
            ReadContext reading, String kind, Runnable release, Consumer<Workspace> loader) {
        try {
            Workspace file = new Workspace(reading);
            loader.accept(file);
            List<ArraySeries> all = LabChartLayout.series(file, reading);
            all = all.isEmpty() ? Spike2Layout.series(file, reading) : all;
            all =
                    all.isEmpty()
                            ? new PlainLayout(file, reading, kind.startsWith("NumPy")).series()
                            : all;
            List<ArraySeries> series = ofOneRate(all, reading);
            return TableRecording.open(
                    reading,
                    new TableRecording.TableLayout(
                            kind,
                            series.stream().map(ArraySeries::column).toList(),
                            "",
                            0,
                            () -> rows(series)),
                    release);
        } catch (RuntimeException e) {
            release.run();
            throw e;
        }
    }

    /**
     * Signals of several rates do not share rows, so the choice among them comes before the table.
     */
    private static List<ArraySeries> ofOneRate(List<ArraySeries> all, ReadContext reading) {
        if (all.stream().map(each -> each.column().rateHz()).filter(hz -> hz > 0).distinct().count()
                < 2) {
            return all;
        }
        List<Column> named = reading.named(all.stream().map(ArraySeries::column).toList());
        return Arrays.stream(reading.choose(named))
                .mapToObj(i -> all.get(i).as(named.get(i)))
                .toList();
    }

    private static Rows rows(List<ArraySeries> series) {
        long length = series.stream().mapToLong(ArraySeries::length).max().orElse(0);
        return new Rows() {
            private long next;

            @Override
            public boolean next(double[] row) {
                if (next == length) {
                    return false;
                }
                for (int i = 0; i < row.length; i++) {
                    row[i] = series.get(i).at(next);
                }
                next++;
                return true;
            }

            @Override
            public void close() {}
        };
    }
}
