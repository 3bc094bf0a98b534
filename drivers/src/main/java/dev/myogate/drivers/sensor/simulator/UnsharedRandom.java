package dev.myogate.drivers.sensor.simulator;

import java.util.Random;

/** The sequence that {@link Random} specifies, without the locks that are half of its cost. */
@SuppressWarnings("UnsynchronizedOverridesSynchronized")
final class UnsharedRandom extends Random {
    private static final long serialVersionUID = 1L;
    private static final long MULTIPLIER = 0x5DEECE66DL, MASK = (1L << 48) - 1;

    private long state;
    private double spare = Double.NaN;

    UnsharedRandom(long seed) {
        state = (seed ^ MULTIPLIER) & MASK;
    }

    @Override
    protected int next(int bits) {
        state = (state * MULTIPLIER + 11) & MASK;
        return (int) (state >>> (48 - bits));
    }

    /** Marsaglia's polar method, which gives two values at a time. */
    @Override
    public double nextGaussian() {
        double kept = spare;
        if (!Double.isNaN(kept)) {
            spare = Double.NaN;
            return kept;
        }
        double x, y, square;
        do {
            x = 2 * nextDouble() - 1;
            y = 2 * nextDouble() - 1;
            square = x * x + y * y;
        } while (square >= 1 || square == 0);
        double stretch = Math.sqrt(-2 * StrictMath.log(square) / square);
        spare = y * stretch;
        return x * stretch;
    }
}
