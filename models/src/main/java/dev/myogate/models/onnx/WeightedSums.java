package dev.myogate.models.onnx;

/**
 * Adds scaled vectors to a vector: {@code sums[j] += factor[k] vectors[k][j]} for each k in turn.
 *
 * <p>Cost: a multiply and an add for each entry of the vectors; no allocation. The optimising
 * compiler makes vector instructions of these loops, but not of larger ones. The terms are added in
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

    /** Does the same for two sums at once, which halves the reading of the vectors. */
    static void addPair(double[][] sums, double[][] vectors, double[][] factors) {
        double[] first = sums[0], second = sums[1], f = factors[0], g = factors[1];
        int k = 0;
        for (; k + 2 < vectors.length; k += 3) {
            double f0 = f[k], f1 = f[k + 1], f2 = f[k + 2], g0 = g[k], g1 = g[k + 1], g2 = g[k + 2];
            double[] va = vectors[k], vb = vectors[k + 1], vc = vectors[k + 2];
            for (int j = 0; j < first.length; j++) {
                double a = va[j], b = vb[j], c = vc[j];
                first[j] = first[j] + f0 * a + f1 * b + f2 * c;
                second[j] = second[j] + g0 * a + g1 * b + g2 * c;
            }
        }
        for (; k < vectors.length; k++) {
            double f0 = f[k], g0 = g[k];
            double[] vector = vectors[k];
            for (int j = 0; j < first.length; j++) {
                double a = vector[j];
                first[j] += f0 * a;
                second[j] += g0 * a;
            }
        }
    }
}
