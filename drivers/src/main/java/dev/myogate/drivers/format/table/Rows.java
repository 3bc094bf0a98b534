package dev.myogate.drivers.format.table;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import java.util.List;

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

    /** Explains why a cell of the row last read is no sample. Rows of plain numbers need not. */
    default InputException fault(int column) {
        throw new IllegalStateException("column " + column + " holds only numbers");
    }

    /** Returns a number from a binary file as a cell: itself, or NaN if it is no measurement. */
    static double cell(double value) {
        return StreamFormat.isMeasured(value) ? value : Double.NaN;
    }

    /** Returns the text of a cell that is marked as words or garbled, in the row last read. */
    default String words(int column) {
        return "";
    }

    /** Returns the comments on the row last read, with onsets in seconds from that row. */
    default List<Annotation> comments() {
        return List.of();
    }

    @Override
    void close();
}
