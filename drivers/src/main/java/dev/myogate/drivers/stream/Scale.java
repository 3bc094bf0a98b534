package dev.myogate.drivers.stream;

/** How a converter's counts become values: {@code count * step + offset}. Counts have 24 bits. */
public record Scale(double step, double offset) {
    public static final int MAX_COUNT = (1 << 23) - 1;
    public static final int MIN_COUNT = -MAX_COUNT - 1;

    /** A double of this size has no room for a fraction. */
    private static final double NO_FRACTION = 0x1.8p52;

    public static final Scale COUNTS = new Scale(1, 0);

    /**
     * Returns the finest power of ten that reaches a magnitude, so that printed values stay exact.
     */
    public static Scale decimal(double magnitude) {
        return new Scale(
                Double.parseDouble("1e" + (int) Math.ceil(Math.log10(magnitude / MAX_COUNT))), 0);
    }

    public double value(int count) {
        return count * step + offset;
    }

    /** Returns a value in counts, neither rounded nor clamped. */
    public double counts(double value) {
        return (value - offset) / step;
    }

    /** Returns the nearest count that there is. */
    public int count(double value) {
        return nearest(counts(value));
    }

    /**
     * Rounds and clamps as {@code rint}, {@code min} and {@code max} would, which the quick
     * compiler calls.
     */
    public static int nearest(double counts) {
        return counts > MAX_COUNT
                ? MAX_COUNT
                : counts < MIN_COUNT ? MIN_COUNT : (int) (counts + NO_FRACTION - NO_FRACTION);
    }
}
