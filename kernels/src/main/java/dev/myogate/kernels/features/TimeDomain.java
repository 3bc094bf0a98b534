package dev.myogate.kernels.features;

/** The features that are one sum over the window, as {@link FeatureType} defines them. */
final class TimeDomain {
    /** Keeps the logarithm of a flat window finite, and is far below any signal in volts. */
    private static final double SILENCE = 1e-12;

    private TimeDomain() {}

    static double magnitudes(double[] x, int from, int n) {
        double sum = 0;
        for (int i = from; i < from + n; i++) {
            sum += Math.abs(x[i]);
        }
        return sum;
    }

    static double mean(double[] x, int from, int n) {
        double sum = 0;
        for (int i = from; i < from + n; i++) {
            sum += x[i];
        }
        return sum / n;
    }

    static double rmsAbout(double centre, double[] x, int from, int n) {
        double sum = 0;
        for (int i = from; i < from + n; i++) {
            sum += (x[i] - centre) * (x[i] - centre);
        }
        return Math.sqrt(sum / n);
    }

    static double length(double[] x, int from, int n) {
        double sum = 0;
        for (int i = from + 1; i < from + n; i++) {
            sum += Math.abs(x[i] - x[i - 1]);
        }
        return sum;
    }

    static int crossings(double[] x, int from, int n) {
        int count = 0;
        for (int i = from + 1; i < from + n; i++) {
            count += x[i] * x[i - 1] < 0 ? 1 : 0;
        }
        return count;
    }

    static int turns(double[] x, int from, int n) {
        int count = 0;
        for (int i = from + 2; i < from + n; i++) {
            count += (x[i] - x[i - 1]) * (x[i - 1] - x[i - 2]) < 0 ? 1 : 0;
        }
        return count;
    }

    static void writeLogMagnitudes(double[] x, int from, int n, double[] row, int at) {
        double bends = 0;
        for (int i = from + 2; i < from + n; i++) {
            bends += Math.abs(x[i] - 2 * x[i - 1] + x[i - 2]);
        }
        row[at] = StrictMath.log(SILENCE + magnitudes(x, from, n) / n);
        row[at + 1] = StrictMath.log(SILENCE + length(x, from, n) / Math.max(1, n - 1));
        row[at + 2] = StrictMath.log(SILENCE + bends / Math.max(1, n - 2));
    }
}
