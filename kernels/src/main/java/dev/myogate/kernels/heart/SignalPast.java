package dev.myogate.kernels.heart;

import java.util.Arrays;

/** The latest samples of a signal, by their index in it. */
final class SignalPast {
    private final double[] values;
    private final int mask;

    SignalPast(int leastCapacity) {
        values = new double[2 * Integer.highestOneBit(leastCapacity)];
        mask = values.length - 1;
    }

    void fill(double value) {
        Arrays.fill(values, value);
    }

    void set(long index, double value) {
        values[(int) (index & mask)] = value;
    }

    double get(long index) {
        return values[(int) (index & mask)];
    }

    /** Returns the value between samples, on a Catmull-Rom cubic. */
    double between(double position) {
        long i = (long) Math.floor(position);
        double u = position - (double) i;
        double a = get(i - 1), b = get(i), c = get(i + 1), d = get(i + 2);
        return b + u / 2 * (c - a + u * (2 * a - 5 * b + 4 * c - d + u * (3 * (b - c) + d - a)));
    }

    /** Returns the sum of squares from one index up to another. */
    double energy(long from, long to) {
        double sum = 0;
        for (long i = from; i < to; i++) {
            sum += get(i) * get(i);
        }
        return sum;
    }
}
