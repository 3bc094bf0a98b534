package dev.myogate.kernels;

import java.math.BigDecimal;
import java.math.MathContext;

/** A parameter that no kernel can be built from. The message is the cause. */
public final class ParameterException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String key;
    private final String remedy;

    public ParameterException(String key, String cause, String remedy) {
        super(cause);
        this.key = key;
        this.remedy = remedy;
    }

    /** Refuses a value outside {@code min} to {@code max}, both included. */
    public static void requireRange(String key, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new ParameterException(
                    key,
                    plain(value) + " is out of range",
                    "set it between " + plain(min) + " and " + plain(max));
        }
    }

    /** Writes a number for a message: seven digits at most, and no trailing zeros. */
    public static String plain(double value) {
        if (!(Math.abs(value) < 1e15) || (value != 0 && Math.abs(value) < 1e-9)) {
            return Double.toString(value);
        }
        return new BigDecimal(value, new MathContext(7)).stripTrailingZeros().toPlainString();
    }

    public String key() {
        return key;
    }

    public String remedy() {
        return remedy;
    }
}
