package dev.myogate.models.onnx;

/**
 * Adds scaled vectors to a vector: {@code sums[j] += factor[k] vectors[k][j]} for each k in turn.
 *
 * <p>Cost: a multiply and an add for each entry of the vectors; no allocation. The optimising
 * compiler makes vector instructions of four terms a loop, but not of eight. The terms are added in
 * order and nothing is fused, so every CPU gives the same bits.
 */
final class WeightedSums {
    private WeightedSums() {}

    static void add(double[] sums, double[][] vectors, double[] factors) {
        int k = 0;
        for (; k + 3 < vectors.length; k += 4) {
            double a = factors[k], b = factors[k + 1], c = factors[k + 2], d = factors[k + 3];
            double[] va = vectors[k], vb = vectors[k + 1], vc = vectors[k + 2], vd = vectors[k + 3];
            for (int j = 0; j < sums.length; j++) {
                sums[j] = sums[j] + a * va[j] + b * vb[j] + c * vc[j] + d * vd[j];
            }
        }
        for (; k < vectors.length; k++) {
            double factor = factors[k];
            double[] vector = vectors[k];
            for (int j = 0; j < sums.length; j++) {
                sums[j] += factor * vector[j];
            }
        }
    }
}
