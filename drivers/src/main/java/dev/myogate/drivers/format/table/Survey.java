package dev.myogate.drivers.format.table;

import dev.myogate.drivers.format.Extent;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** What one pass shows of a column. Its memory does not grow with the rows. */
final class Survey {
    /** With fewer values, a signal could look like anything. */
    private static final int ENOUGH = 32;

    final Extent extent = new Extent();
    final TimeSteps steps = new TimeSteps();
    long values;
    long words;
    long rowsToLastCell;
    long firstRow;
    double first;
    boolean garbled;
    @Nullable InputException fault;

    private double last;
    private long lastRow;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private long repeats;
    private long ones;
    private long twos;
    private long falls;
    private long fullTurns;
    private long reversals;
    private double lastChange;

    /** The rows from one value to the next, or 1 if that varies. */
    private long stride;

    void add(double cell, long row, Rows rows, int column) {
        if (cell == Rows.EMPTY) {
            return;
        }
        rowsToLastCell = row + 1;
        if (Math.abs(cell) > StreamFormat.MAX_MAGNITUDE) {
            words++;
            garbled |= cell != Rows.WORDS;
            fault = fault == null ? rows.fault(column) : fault;
        } else if (!Double.isNaN(cell)) {
            addValue(cell, row);
        }
    }

    private void addValue(double value, long row) {
        extent.add(value);
        min = Math.min(min, value);
        max = Math.max(max, value);
        if (values++ == 0) {
            first = value;
            firstRow = row;
        } else {
            double step = value - last;
            steps.add(step, row - lastRow);
            fullTurns += step < 0 && last == max && value == min ? 1 : 0;
            repeats += step == 0 ? 1 : 0;
            ones += step == 1 ? 1 : 0;
            twos += step == 2 ? 1 : 0;
            falls += step < 0 ? 1 : 0;
            reversals += step * lastChange < 0 ? 1 : 0;
            lastChange = step == 0 ? lastChange : step;
            stride = values == 2 || stride == row - lastRow ? row - lastRow : 1;
        }
        last = value;
        lastRow = row;
    }

    /** Returns n if the column has a value in every nth row and in no other, and else 1. */
    long stride() {
        return values >= ENOUGH ? stride : 1;
    }

    boolean sharesRowsWith(Survey other) {
        return stride() == other.stride() && (firstRow - other.firstRow) % stride() == 0;
    }

    /**
     * Returns the share of values at which it turns round: about half in EMG, few in a movement.
     */
    double roughness() {
        return values >= ENOUGH ? (double) reversals / values : Double.NaN;
    }

    /** A battery's voltage or a setting changes now and then, if ever. */
    boolean isHeld() {
        return values >= ENOUGH && repeats >= 0.98 * (values - 1);
    }

    boolean holdsWords() {
        return words > values && !garbled;
    }

    /** Counters rise by one or two, may repeat within a packet, and wrap. */
    boolean counts() {
        long rises = falls > 0 || ones > twos ? ones + twos : 0;
        return values >= ENOUGH
                && extent.isWhole()
                && min >= 0
                && rises > 0.3 * values
                && rises + repeats + falls > 0.9 * (values - 1)
                && falls < 0.15 * rises;
    }

    boolean holdsUnixTimes() {
        return !Double.isNaN(secondsPerUnixUnit()) && max > min && max - min < 0.01 * min;
    }

    /** Returns the unit in which the first value is a date between 2001 and 2096, or NaN. */
    double secondsPerUnixUnit() {
        return DoubleStream.of(1, 1e-3, 1e-6, 1e-9)
                .filter(unit -> first * unit >= 1e9 && first * unit < 4e9)
                .findFirst()
                .orElse(Double.NaN);
    }

    boolean keepsRising() {
        return values >= ENOUGH && steps.rise() && repeats < 0.95 * values;
    }

    boolean isConstant() {
        return values >= ENOUGH && min == max;
    }

    /** Labels are a few small whole numbers, each held for long. */
    boolean holdsCodes() {
        return values >= ENOUGH
                && extent.isWhole()
                && min >= -1
                && max < 256
                && max > min
                && values - 1 - repeats <= Math.max(1, values / 50);
    }

    /** Signals fall about as often as they rise; times, counters and labels do not. */
    boolean isLively() {
        return values >= ENOUGH && falls > 0.3 * values;
    }

    /** Returns how the column counts, or null if its skips cannot be taken for lost rows. */
    @Nullable Counter counter() {
        int stride = twos > ones ? 2 : 1;
        long regular = Math.max(ones, twos);
        long changes = values - 1 - repeats;
        double modulus = falls == 0 ? 0 : max - min + stride;
        // Trials that each count from the start fall back too, but not from one and the same count.
        boolean wraps =
                falls == 0
                        || Long.bitCount((long) modulus) == 1
                        || (fullTurns > 1 && fullTurns > 0.7 * falls);
        if (values < ENOUGH
                || !extent.isWhole()
                || !wraps
                || regular < 0.6 * changes
                || changes == 0) {
            return null;
        }
        return new Counter(
                stride,
                Math.round((double) values / (changes + 1)),
                modulus,
                regular + fullTurns < changes);
    }
}
