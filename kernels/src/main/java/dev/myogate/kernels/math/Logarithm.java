package dev.myogate.kernels.math;

import java.util.Arrays;

/**
 * The natural logarithm, the same on every CPU without {@link StrictMath#log}, which is a native
 * call. With {@code x = 2^e c (1 + r)} and {@code c} from a table, {@code log x = e log 2 + log c +
 * r - r^2 / 2 + ... + r^7 / 7}.
 *
 * <p>Error: under 3 units in the last place. Cost: nine multiplies and a division; no allocation.
 */
public final class Logarithm {
    private static final int TABLE_BITS = 8, FRACTION_BITS = 52;
    private static final long FRACTION = (1L << FRACTION_BITS) - 1;
    private static final long BELOW_TABLE = FRACTION >> TABLE_BITS;
    private static final long ONE = Double.doubleToRawLongBits(1);
    private static final double LOG_2 = StrictMath.log(2);
    private static final double[] LOGS = new double[1 << TABLE_BITS];

    static {
        Arrays.setAll(LOGS, i -> StrictMath.log(1 + (double) i / LOGS.length));
    }

    private Logarithm() {}

    /** It is fast for finite values from 1 up, where no terms cancel. */
    public static double of(double x) {
        if (!(x >= 1 && x <= Double.MAX_VALUE)) {
            return StrictMath.log(x);
        }
        long bits = Double.doubleToRawLongBits(x), fraction = bits & FRACTION;
        double c = Double.longBitsToDouble(ONE | (fraction & ~BELOW_TABLE));
        double r = (Double.longBitsToDouble(ONE | fraction) - c) / c, square = r * r;
        double tail =
                -1.0 / 2
                        + r * (1.0 / 3)
                        + square * (-1.0 / 4 + r * (1.0 / 5) + square * (-1.0 / 6 + r * (1.0 / 7)));
        double whole = (double) ((bits - ONE) >> FRACTION_BITS) * LOG_2;
        return whole
                + (LOGS[(int) (fraction >> (FRACTION_BITS - TABLE_BITS))] + (r + square * tail));
    }
}
