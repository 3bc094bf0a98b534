package dev.myogate.drivers.format.array;

import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.table.Rows;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;

/** One channel's samples in a file of arrays. */
record ArraySeries(Column column, long length, LongToDoubleFunction sample) {
    private static final int PROBES = 64;

    String name() {
        return column.name();
    }

    double at(long row) {
        return row < length ? Rows.cell(sample.applyAsDouble(row)) : Rows.EMPTY;
    }

    ArraySeries as(Column other) {
        return new ArraySeries(other, length, sample);
    }

    /**
     * Returns whether it only rises, as times do, by a look at its start and at evenly spaced rows.
     */
    boolean rises() {
        long spacing = Math.max(1, length / PROBES);
        return length > 2
                && at(length - 1) > at(0)
                && LongStream.range(1, Math.min(length, PROBES))
                        .allMatch(
                                i ->
                                        at(i) >= at(i - 1)
                                                && at(i * spacing) >= at((i - 1) * spacing));
    }
}
