package dev.myogate.models.onnx;

/**
 * Rows of weights times vectors: {@code y[o] = bias[o] + sum over k of w[o][k] x[k]}.
 *
 * <p>Cost: one multiply and one add a weight; no allocation. Several sums are kept in registers at
 * once, which suits the quick compiler too. Each sum adds its terms in order, however the work is
 * grouped, and nothing is fused, so every CPU gives the same bits.
 */
final class DotProducts {
    /** How many vectors {@link #ofFour} takes. */
    static final int VECTORS = 4;

    private DotProducts() {}

    /** Writes {@code y[o]} to {@code out[at + o * stride]}. */
    static void ofOne(double[][] w, double[] bias, double[] x, double[] out, int at, int stride) {
        int o = 0;
        for (; o + 3 < w.length; o += 4) {
            double[] w0 = w[o], w1 = w[o + 1], w2 = w[o + 2], w3 = w[o + 3];
            double s0 = bias[o], s1 = bias[o + 1], s2 = bias[o + 2], s3 = bias[o + 3];
            for (int k = 0; k < x.length; k++) {
                double value = x[k];
                s0 += value * w0[k];
                s1 += value * w1[k];
                s2 += value * w2[k];
                s3 += value * w3[k];
            }
            out[at + o * stride] = s0;
            out[at + (o + 1) * stride] = s1;
            out[at + (o + 2) * stride] = s2;
            out[at + (o + 3) * stride] = s3;
        }
        for (; o < w.length; o++) {
            double[] row = w[o];
            double sum = bias[o];
            for (int k = 0; k < x.length; k++) {
                sum += x[k] * row[k];
            }
            out[at + o * stride] = sum;
        }
    }

    /** Writes vector v's {@code y[o]} to {@code out[at[first + v] + o * stride]}. */
    static void ofFour(
            double[][] w,
            double[] bias,
            double[][] x,
            double[] out,
            int[] at,
            int first,
            int stride) {
        double[] a = x[0], b = x[1], c = x[2], d = x[3];
        for (int o = 0; o < w.length; o += 2) {
            // An odd last row is simply done twice.
            int p = Math.min(o + 1, w.length - 1);
            double[] w0 = w[o], w1 = w[p];
            double a0 = bias[o], b0 = a0, c0 = a0, d0 = a0;
            double a1 = bias[p], b1 = a1, c1 = a1, d1 = a1;
            for (int k = 0; k < a.length; k++) {
                double u = w0[k], v = w1[k];
                double xa = a[k], xb = b[k], xc = c[k], xd = d[k];
                a0 += xa * u;
                a1 += xa * v;
                b0 += xb * u;
                b1 += xb * v;
                c0 += xc * u;
                c1 += xc * v;
                d0 += xd * u;
                d1 += xd * v;
            }
            out[at[first] + o * stride] = a0;
            out[at[first] + p * stride] = a1;
            out[at[first + 1] + o * stride] = b0;
            out[at[first + 1] + p * stride] = b1;
            out[at[first + 2] + o * stride] = c0;
            out[at[first + 2] + p * stride] = c1;
            out[at[first + 3] + o * stride] = d0;
            out[at[first + 3] + p * stride] = d1;
        }
    }
}
