package dev.myogate.kernels.metrics;

import static dev.myogate.kernels.dsp.ParameterException.requireRange;

import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;

/**
 * Scores of an estimate. None depends on the unit, except the RMSE. Those over windows use adjacent
 * whole windows, and divide variances by the window's length.
 */
public final class Scores {
    /**
     * The Hankel paper adds 1e-8 of an unnamed unit to a variance; here it is of the mean square.
     */
    private static final double EPSILON = 1e-8;

    private Scores() {}

    /**
     * Returns {@code 10 log10(sum reference^2 / sum error^2)}, in dB; infinite if there is no
     * error.
     */
    public static double snr(double[] estimate, double[] reference) {
        double error = rmse(estimate, reference);
        return error == 0
                ? Double.POSITIVE_INFINITY
                : 10 * StrictMath.log10(meanSquare(reference) / (error * error));
    }

    public static double rmse(double[] estimate, double[] reference) {
        requireSameLength(estimate, reference);
        double sum = 0;
        for (int i = 0; i < estimate.length; i++) {
            sum += (estimate[i] - reference[i]) * (estimate[i] - reference[i]);
        }
        return Math.sqrt(sum / Math.max(1, estimate.length));
    }

    /**
     * Returns the mean over windows of {@code 10 log10(mean^2 / variance)}, in dB: how smooth an
     * envelope is.
     */
    public static double windowedSnr(double[] envelope, int window) {
        int windows = windows(envelope, window);
        double epsilon = EPSILON * meanSquare(envelope) + Double.MIN_NORMAL;
        double sum = 0;
        for (int from = 0; from < windows * window; from += window) {
            double mean = mean(envelope, from, window);
            sum +=
                    StrictMath.log10(
                            (mean * mean + epsilon)
                                    / (covariance(envelope, envelope, from, window) + epsilon));
        }
        return 10 * sum / windows;
    }

    /**
     * Returns the mean over windows of the structural similarity, from -1 to 1, with the constants
     * {@code (0.01 L)^2} and {@code (0.03 L)^2} for the reference's range L.
     */
    public static double ssim(double[] estimate, double[] reference, int window) {
        requireSameLength(estimate, reference);
        int windows = windows(reference, window);
        DoubleSummaryStatistics extent =
                Arrays.stream(reference, 0, windows * window).summaryStatistics();
        double range = extent.getMax() - extent.getMin();
        double c1 = 1e-4 * range * range + Double.MIN_NORMAL;
        double c2 = 9 * c1;
        double sum = 0;
        for (int from = 0; from < windows * window; from += window) {
            double a = mean(estimate, from, window);
            double b = mean(reference, from, window);
            double variances =
                    covariance(estimate, estimate, from, window)
                            + covariance(reference, reference, from, window);
            sum +=
                    (2 * a * b + c1)
                            / (a * a + b * b + c1)
                            * ((2 * covariance(estimate, reference, from, window) + c2)
                                    / (variances + c2));
        }
        return sum / windows;
    }

    /**
     * Returns the windowed SNR as a ratio, times the SSIM. It rewards smoothing almost without
     * limit.
     */
    public static double sgm(double[] envelope, double[] rectified, int window) {
        return StrictMath.pow(10, windowedSnr(envelope, window) / 10)
                * ssim(envelope, rectified, window);
    }

    /** Returns a signal with white noise added, for an SNR of so many dB. */
    public static double[] withNoise(double[] clean, double decibels, Random random) {
        double deviation = Math.sqrt(meanSquare(clean)) * StrictMath.pow(10, -decibels / 20);
        return Arrays.stream(clean)
                .map(value -> value + deviation * random.nextGaussian())
                .toArray();
    }

    private static double meanSquare(double[] x) {
        return Vectors.dot(x, 0, x, 0, x.length) / x.length;
    }

    private static double mean(double[] x, int from, int count) {
        double sum = 0;
        for (int i = from; i < from + count; i++) {
            sum += x[i];
        }
        return sum / count;
    }

    private static double covariance(double[] a, double[] b, int from, int count) {
        double meanA = mean(a, from, count);
        double meanB = mean(b, from, count);
        double sum = 0;
        for (int i = from; i < from + count; i++) {
            sum += (a[i] - meanA) * (b[i] - meanB);
        }
        return sum / count;
    }

    private static int windows(double[] x, int window) {
        requireRange("window", window, 1, x.length);
        return x.length / window;
    }

    private static void requireSameLength(double[] a, double[] b) {
        if (a.length != b.length) {
            throw new IllegalArgumentException(
                    "the estimate has " + a.length + " samples, and the reference " + b.length);
        }
    }

    /**
     * Returns the RMS difference of {@code count} values from a truth's, over the truth's RMS, once
     * they are scaled to fit it best: 0 for the same shape, and 1 for no likeness.
     */
    public static double errorAtBestGain(
            double[] estimate, int from, double[] truth, int truthFrom, int count) {
        double both = Vectors.dot(estimate, from, truth, truthFrom, count);
        double powers =
                Vectors.dot(estimate, from, estimate, from, count)
                        * Vectors.dot(truth, truthFrom, truth, truthFrom, count);
        return both > 0 ? Math.sqrt(Math.max(0, 1 - both * both / powers)) : 1;
    }
}
