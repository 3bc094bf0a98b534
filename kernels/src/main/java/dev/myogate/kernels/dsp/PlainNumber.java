package dev.myogate.kernels.dsp;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as messages show them. */
public final class PlainNumber {
    private PlainNumber() {}

    /** Returns seven digits at most, and no trailing zeros. */
    public static String plain(double value) {
        if (!(Math.abs(value) < 1e15) || (value != 0 && Math.abs(value) < 1e-9)) {
            return Double.toString(value);
        }
        return new BigDecimal(value, new MathContext(7)).stripTrailingZeros().toPlainString();
    }
}
