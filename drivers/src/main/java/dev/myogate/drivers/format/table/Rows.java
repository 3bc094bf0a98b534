package dev.myogate.drivers.format.table;

import dev.myogate.drivers.support.InputException;

/** One pass over a table. */
public interface Rows extends AutoCloseable {
    /** Marks a cell with nothing in it, as against NaN, which marks a lost value. */
    double EMPTY = Double.NEGATIVE_INFINITY;

    /** Marks a cell that holds words. */
    double WORDS = Double.POSITIVE_INFINITY;

    /** Marks a cell that begins like a number and is none. */
    double GARBLED = Double.MAX_VALUE;

    /** Fills in the next row, or returns false after the last. */
    boolean next(double[] row);

    /** Explains why a cell of the row last read is no sample. */
    InputException fault(int column);

    @Override
    void close();
}
