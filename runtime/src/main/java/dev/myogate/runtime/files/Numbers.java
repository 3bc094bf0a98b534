package dev.myogate.runtime.files;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Writes numbers alike in every locale and on every JDK, and faster than the JDK does. */
public final class Numbers {
    private static final int DIGITS = 10;
    private static final int MAX_EXPONENT = 290;
    private static final int TIME_DECIMALS = 7;

    /** Ten to the power of the index, less {@link #OFFSET}. */
    private static final double[] POWERS = new double[2 * (MAX_EXPONENT + DIGITS) + 1];

    private static final int OFFSET = MAX_EXPONENT + DIGITS;

    static {
        Arrays.setAll(POWERS, i -> StrictMath.pow(10, i - OFFSET));
    }

    private Numbers() {}

    /** Appends a value to ten significant digits, which tell any two 32-bit samples apart. */
    public static StringBuilder value(StringBuilder out, double value) {
        double magnitude = Math.abs(value);
        if (magnitude < POWERS[OFFSET - MAX_EXPONENT + 1]) {
            return out.append('0');
        }
        if (!(magnitude < POWERS[OFFSET + MAX_EXPONENT])) {
            return out.append(value);
        }
        int exponent = (int) Math.floor(Math.getExponent(magnitude) * 0.30102999566398120);
        exponent += magnitude >= POWERS[OFFSET + exponent + 1] ? 1 : 0;
        long digits = Math.round(magnitude * POWERS[OFFSET + DIGITS - 1 - exponent]);
        out.append(value < 0 ? "-" : "");
        return exponent >= -5 && exponent < DIGITS
                ? decimal(out, digits, DIGITS - 1 - exponent)
                : decimal(out, digits, DIGITS - 1).append('e').append(exponent);
    }

    /** Returns a value rounded to so many significant digits. */
    public static double toDigits(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(digits)).doubleValue()
                : value;
    }

    /** Appends a sample's time in seconds, to a tenth of a microsecond. */
    public static StringBuilder seconds(StringBuilder out, long sample, double rateHz) {
        return rounded(out, sample / rateHz, TIME_DECIMALS);
    }

    /** Appends a value that is not negative, to so many decimals at most. */
    public static StringBuilder rounded(StringBuilder out, double value, int decimals) {
        double scale = POWERS[OFFSET + decimals];
        return value * scale < 1e18
                ? decimal(out, Math.round(value * scale), decimals)
                : out.append(Math.round(value));
    }

    private static StringBuilder decimal(StringBuilder out, long digits, int decimals) {
        long one = (long) POWERS[OFFSET + decimals];
        long fraction = digits % one;
        out.append(digits / one);
        if (fraction > 0) {
            // Adding one keeps the fraction's leading zeros, and its place becomes the point.
            int point = out.length();
            out.append(one + fraction).setCharAt(point, '.');
            while (out.charAt(out.length() - 1) == '0') {
                out.setLength(out.length() - 1);
            }
        }
        return out;
    }
}
