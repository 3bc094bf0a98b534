package dev.myogate.kernels.dsp;

/**
 * The fixed-point format: a sample {@code q} stands for {@code q * 2^exponent}.
 *
 * <p>Full scale, rounded up to a power of two, sits at 2^27, which leaves 16 times headroom for
 * overshoot and four fraction bits below a 24-bit ADC's step. Samples are clamped to ±(2^31 - 1),
 * so negating one, or adding two products of samples, never overflows. An instance counts the
 * values that it clamps.
 */
public final class FixedPoint {
    public static final int FULL_SCALE_BITS = 27;
    public static final int MAX = Integer.MAX_VALUE;

    private long saturations;

    /** Returns the exponent for a signal that stays within ±{@code fullScale}. */
    public static int exponentFor(double fullScale) {
        return Math.getExponent(Math.nextDown(fullScale)) + 1 - FULL_SCALE_BITS;
    }

    /** Rounds a value that is already in units of the format's step. */
    public int round(double steps) {
        return saturate((long) Math.rint(steps));
    }

    /** Converts samples from the signal's unit. */
    public void load(double[] from, int[] to, int frames, int exponent) {
        double stepsPerUnit = Math.scalb(1.0, -exponent);
        for (int i = 0; i < frames; i++) {
            to[i] = round(from[i] * stepsPerUnit);
        }
    }

    /** Converts samples back to the signal's unit. */
    public static void store(int[] from, double[] to, int frames, int exponent) {
        double step = Math.scalb(1.0, exponent);
        for (int i = 0; i < frames; i++) {
            to[i] = from[i] * step;
        }
    }

    public int saturate(long value) {
        if (value > MAX || value < -MAX) {
            saturations++;
            return value > 0 ? MAX : -MAX;
        }
        return (int) value;
    }

    public long saturations() {
        return saturations;
    }
}
