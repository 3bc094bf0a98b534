package dev.myogate.kernels.denoise;

/**
 * The natural cubic spline through a block's maxima or minima, with the outermost mirrored at the
 * ends.
 */
final class ExtremaSpline {
    private final int sign;
    private final int[] times;
    private final double[] values;

    /** A sixth of the second derivative at each knot. */
    private final double[] bends;

    private final double[] factors;
    private int knots;

    /** Prepares for maxima if {@code sign} is 1, and for minima if it is -1. */
    ExtremaSpline(int sign, int block) {
        this.sign = sign;
        int most = block / 2 + 3;
        times = new int[most];
        values = new double[most];
        bends = new double[most];
        factors = new double[most];
    }

    /** Fits the spline, and returns false if the block has fewer than two such extrema. */
    boolean fit(double[] x, int n) {
        knots = 1;
        for (int i = 1; i < n - 1; i++) {
            if (sign * (x[i] - x[i - 1]) > 0 && sign * (x[i] - x[i + 1]) >= 0) {
                times[knots] = i;
                values[knots++] = x[i];
            }
        }
        if (knots < 3) {
            return false;
        }
        times[0] = -times[1];
        values[0] = values[1];
        times[knots] = 2 * (n - 1) - times[knots - 1];
        values[knots] = values[knots - 1];
        knots++;
        solve();
        return true;
    }

    /** Solves the tridiagonal equations for a continuous slope. */
    private void solve() {
        bends[0] = 0;
        factors[0] = 0;
        for (int k = 1; k < knots - 1; k++) {
            double before = times[k] - times[k - 1];
            double after = times[k + 1] - times[k];
            double turn =
                    (values[k + 1] - values[k]) / after - (values[k] - values[k - 1]) / before;
            double pivot = 2 * (before + after) - before * factors[k - 1];
            factors[k] = after / pivot;
            bends[k] = (turn - before * bends[k - 1]) / pivot;
        }
        bends[knots - 1] = 0;
        for (int k = knots - 2; k > 0; k--) {
            bends[k] -= factors[k] * bends[k + 1];
        }
    }

    void subtractHalf(double[] x, int n) {
        for (int k = 0; k < knots - 1; k++) {
            double span = times[k + 1] - times[k];
            double c1 = (values[k + 1] - values[k]) / span - span * (2 * bends[k] + bends[k + 1]);
            double c2 = 3 * bends[k];
            double c3 = (bends[k + 1] - bends[k]) / span;
            for (int i = Math.max(0, times[k]); i < Math.min(n, times[k + 1]); i++) {
                double t = i - times[k];
                x[i] -= 0.5 * (values[k] + t * (c1 + t * (c2 + t * c3)));
            }
        }
    }
}
