package dev.myogate.kernels.math;

import java.util.Arrays;

/** The latest values of a series, kept in order of size. No allocation. */
public final class RecentValues {
    private final double[] byAge;
    private final double[] sorted;
    private int count;
    private int next;

    public RecentValues(int capacity) {
        byAge = new double[capacity];
        sorted = new double[capacity];
    }

    public void add(double value) {
        if (count == sorted.length) {
            int oldest = Arrays.binarySearch(sorted, byAge[next]);
            System.arraycopy(sorted, oldest + 1, sorted, oldest, --count - oldest);
        }
        byAge[next] = value;
        next = (next + 1) % byAge.length;
        int place = count++;
        for (; place > 0 && sorted[place - 1] > value; place--) {
            sorted[place] = sorted[place - 1];
        }
        sorted[place] = value;
    }

    /** Returns the value at this share of the way up, of at least one. */
    public double percentile(double share) {
        return sorted[(int) (share * (count - 1))];
    }

    /** Returns the value that has so many below it. */
    public double ranked(int below) {
        return sorted[below];
    }

    public void clear() {
        count = 0;
        next = 0;
    }
}
