package dev.myogate.kernels.envelope;

import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;

/**
 * The exact batch form of {@link Hankel}. A record too short to fit, or a failed fit, passes
 * unchanged.
 */
final class HankelBlock implements Blockwise.BlockMethod {
    private final HankelFit fit;
    private final int d;
    private final double weight;
    private final double[] clean;

    HankelBlock(Hankel design) {
        fit = new HankelFit(design);
        d = design.dimension();
        weight = design.weight();
        clean = new double[design.block()];
    }

    @Override
    public void apply(double[] x, int n) {
        if (n <= d || !fit.fit(x, n)) {
            return;
        }
        averageEdges(x, n);
        for (int i = d - 1; i <= n - d; i++) {
            clean[i] = Vectors.dot(fit.smoother(), 0, x, i - d + 1, 2 * d - 1);
        }
        System.arraycopy(clean, 0, x, 0, d);
        for (int i = d; i < n; i++) {
            x[i] =
                    weight * clean[i]
                            + (1 - weight) * Vectors.dot(fit.predictor(), 0, clean, i - d, d);
        }
    }

    /**
     * Near the ends a sample lies in fewer than d columns, so those columns are projected one by
     * one.
     */
    private void averageEdges(double[] x, int n) {
        int columns = n - d + 1;
        Arrays.fill(clean, 0, n, 0);
        for (int column = 0; column < columns; column++) {
            if (column < d - 1 || column > columns - d) {
                for (double[] u : fit.basis()) {
                    double score = Vectors.dot(u, 0, x, column, d);
                    for (int i = 0; i < d; i++) {
                        clean[column + i] += score * u[i];
                    }
                }
            }
        }
        for (int i = 0; i < n; i++) {
            clean[i] /= Math.min(columns, Math.min(i + 1, n - i));
        }
    }
}
