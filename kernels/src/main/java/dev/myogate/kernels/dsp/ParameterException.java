package dev.myogate.kernels.dsp;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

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

    public String key() {
        return key;
    }

    public String remedy() {
        return remedy;
    }
}
