package dev.myogate.kernels.math;

/** Sums and order statistics of the first {@code n} entries of arrays. No allocation. */
public final class Vectors {
    private Vectors() {}

    /** Returns the mean, which for a constant is exactly that constant. */
    public static double mean(double[] x, int n) {
        double sum = 0;
        for (int i = 1; i < n; i++) {
            sum += x[i] - x[0];
        }
        return x[0] + sum / n;
    }

    public static void add(double[] x, int n, double constant) {
        for (int i = 0; i < n; i++) {
            x[i] += constant;
        }
    }

    public static void scale(double[] x, int n, double factor) {
        for (int i = 0; i < n; i++) {
            x[i] *= factor;
        }
    }

    /** Averages each entry with its two neighbours, by 1:2:1, mirrored at the ends. */
    public static void smooth(double[] from, double[] to) {
        int last = from.length - 1;
        for (int i = 1; i < last; i++) {
            to[i] = 0.5 * from[i] + 0.25 * (from[i - 1] + from[i + 1]);
        }
        to[0] = 0.5 * (from[0] + from[1]);
        to[last] = 0.5 * (from[last] + from[last - 1]);
    }

    /** Adds {@code weight x} to {@code sum}. */
    public static void addScaled(double[] sum, double weight, double[] x, int n) {
        for (int i = 0; i < n; i++) {
            sum[i] += weight * x[i];
        }
    }

    public static double dot(double[] a, int fromA, double[] b, int fromB, int n) {
        // Four sums, so that an addition need not wait for the one before it.
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        int i = 0;
        for (; i + 3 < n; i += 4) {
            s0 += a[fromA + i] * b[fromB + i];
            s1 += a[fromA + i + 1] * b[fromB + i + 1];
            s2 += a[fromA + i + 2] * b[fromB + i + 2];
            s3 += a[fromA + i + 3] * b[fromB + i + 3];
        }
        for (; i < n; i++) {
            s0 += a[fromA + i] * b[fromB + i];
        }
        return s0 + s1 + s2 + s3;
    }

    /** Returns the median, and leaves the entries in another order. */
    public static double median(double[] x, int n) {
        double upper = select(x, n, n / 2);
        return n % 2 == 1 ? upper : (select(x, n / 2, n / 2 - 1) + upper) / 2;
    }

    /**
     * Returns the entry of a rank, counted from the smallest, and moves the smaller ones before it.
     */
    public static double select(double[] x, int n, int rank) {
        int low = 0;
        int high = n - 1;
        // Pivots from scattered places, since a ramp or a peak would make any fixed place slow.
        for (int scatter = n; low < high; ) {
            scatter = scatter * 1664525 + 1013904223;
            double pivot = x[low + (scatter >>> 8) % (high - low + 1)];
            int i = low;
            int j = high;
            while (i <= j) {
                while (x[i] < pivot) {
                    i++;
                }
                while (x[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    double swapped = x[i];
                    x[i++] = x[j];
                    x[j--] = swapped;
                }
            }
            low = j < rank ? i : low;
            high = rank < i ? j : high;
        }
        return x[rank];
    }
}
