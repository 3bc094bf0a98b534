package dev.myogate.kernels.features;

import java.util.Locale;

/**
 * Features of one window {@code x[0..N-1]}, all finite on a flat window.
 *
 * <p>Units: the signal's, or a count. Delay: half the window. Cost: one or two passes over it.
 */
enum WindowFeature {
    /** {@code sum |x|}. */
    IEMG,
    /** {@code sum |x| / N}. */
    MAV,
    /** {@code sqrt(sum x^2 / N)}. */
    RMS,
    /** {@code sum |x[n] - x[n-1]|}. */
    WL,
    /** The standard deviation, dividing by N. */
    STD,
    /** Strict sign changes of the signal. */
    ZC,
    /** Strict sign changes of its first difference. */
    SSC;

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    double of(double[] x, int from, int to) {
        int n = to - from;
        return switch (this) {
            case IEMG -> sumOfMagnitudes(x, from, to);
            case MAV -> sumOfMagnitudes(x, from, to) / n;
            case RMS -> Math.sqrt(sumOfSquares(x, from, to, 0) / n);
            case WL -> length(x, from, to);
            case STD -> Math.sqrt(sumOfSquares(x, from, to, mean(x, from, to)) / n);
            case ZC -> crossings(x, from, to);
            case SSC -> turns(x, from, to);
        };
    }

    private static double sumOfMagnitudes(double[] x, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.abs(x[i]);
        }
        return sum;
    }

    private static double mean(double[] x, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += x[i];
        }
        return sum / (to - from);
    }

    private static double sumOfSquares(double[] x, int from, int to, double centre) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += (x[i] - centre) * (x[i] - centre);
        }
        return sum;
    }

    private static double length(double[] x, int from, int to) {
        double sum = 0;
        for (int i = from + 1; i < to; i++) {
            sum += Math.abs(x[i] - x[i - 1]);
        }
        return sum;
    }

    private static int crossings(double[] x, int from, int to) {
        int count = 0;
        for (int i = from + 1; i < to; i++) {
            count += x[i] * x[i - 1] < 0 ? 1 : 0;
        }
        return count;
    }

    private static int turns(double[] x, int from, int to) {
        int count = 0;
        for (int i = from + 2; i < to; i++) {
            count += (x[i] - x[i - 1]) * (x[i - 1] - x[i - 2]) < 0 ? 1 : 0;
        }
        return count;
    }
}
