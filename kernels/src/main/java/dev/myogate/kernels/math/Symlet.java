package dev.myogate.kernels.math;

import java.util.stream.IntStream;

/**
 * The discrete wavelet transform with sym5, and edges mirrored as in PyWavelets' {@code symmetric}
 * mode.
 */
public final class Symlet {
    private static final double[] LOW = {
        0.027333068345077982, 0.029519490925774643, -0.039134249302383094, 0.1993975339773936,
        0.7234076904024206, 0.6339789634582119, 0.01660210576452232, -0.17532808990845047,
        -0.021101834024758855, 0.019538882735286728
    };
    private static final int TAPS = LOW.length;
    private static final double[] HIGH =
            IntStream.range(0, TAPS)
                    .mapToDouble(j -> (j % 2 == 0 ? -1 : 1) * LOW[TAPS - 1 - j])
                    .toArray();

    /** Level 0 is the signal, and each further one has about half the length. */
    private final double[][] smooth;

    private final double[][] detail;
    private final int[] lengths;

    public Symlet(int maxLength, int levels) {
        smooth = new double[levels + 1][];
        detail = new double[levels + 1][];
        lengths = new int[levels + 1];
        for (int level = 0, n = maxLength; level <= levels; level++, n = halved(n)) {
            smooth[level] = new double[n];
            detail[level] = new double[level == 0 ? 0 : n];
        }
    }

    private static int halved(int length) {
        return (length + TAPS - 1) / 2;
    }

    public void decompose(double[] x, int from, int n) {
        System.arraycopy(x, from, smooth[0], 0, n);
        lengths[0] = n;
        for (int level = 1; level < lengths.length; level++) {
            lengths[level] = halved(lengths[level - 1]);
            split(smooth[level - 1], lengths[level - 1], smooth[level], detail[level]);
        }
    }

    private static void split(double[] x, int n, double[] low, double[] high) {
        for (int k = 0; k < halved(n); k++) {
            boolean inside = 2 * k + 2 >= TAPS && 2 * k + 1 < n;
            double lowSum = 0;
            double highSum = 0;
            for (int j = 0; j < TAPS; j++) {
                double sample = x[inside ? 2 * k + 1 - j : mirrored(2 * k + 1 - j, n)];
                lowSum += LOW[j] * sample;
                highSum += HIGH[j] * sample;
            }
            low[k] = lowSum;
            high[k] = highSum;
        }
    }

    private static int mirrored(int index, int n) {
        int folded = Math.floorMod(index, 2 * n);
        return folded < n ? folded : 2 * n - 1 - folded;
    }

    /** Writes the signal that the coefficients now stand for. */
    public void reconstruct(double[] x) {
        for (int level = lengths.length - 1; level > 0; level--) {
            for (int i = 0; i < lengths[level - 1]; i++) {
                double sum = 0;
                for (int k = i / 2, j = 1 - i % 2; j < TAPS; k++, j += 2) {
                    sum += LOW[j] * smooth[level][k] + HIGH[j] * detail[level][k];
                }
                smooth[level - 1][i] = sum;
            }
        }
        System.arraycopy(smooth[0], 0, x, 0, lengths[0]);
    }

    /** Returns a level's detail coefficients themselves; level 1 is the finest. */
    public double[] detail(int level) {
        return detail[level];
    }

    /** Returns the coarsest level's approximation coefficients. */
    public double[] approximation() {
        return smooth[lengths.length - 1];
    }

    public int length(int level) {
        return lengths[level];
    }
}
