package dev.myogate.kernels.envelope;

import dev.myogate.kernels.math.SymmetricEigen;
import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Fits a {@link Hankel} model without forming the Hankel matrix. Its Gram matrix {@code G = H H'}
 * has the left singular vectors as eigenvectors, and follows from its first row by {@code
 * G[i+1][j+1] = G[i][j] - x[i] x[j] + x[K+i] x[K+j]}, for K columns. Cost: {@code O(N d + d^3)}; no
 * allocation.
 */
final class HankelFit {
    /**
     * The least ridge, as a share of the trace. Below it rounding makes a flat record's matrix
     * indefinite.
     */
    private static final double MIN_RIDGE = 1e-14;

    private final Hankel design;
    private final int d;
    private final DMatrixRMaj gram;
    private final DMatrixRMaj normal;
    private final DMatrixRMaj moments;
    private final DMatrixRMaj predictor;
    private final SymmetricEigen eigen;
    private final LinearSolverDense<DMatrixRMaj> solver;
    private final double[][] basis;
    private final double[] smoother;

    HankelFit(Hankel design) {
        this.design = design;
        d = design.dimension();
        gram = new DMatrixRMaj(d, d);
        normal = new DMatrixRMaj(d, d);
        moments = new DMatrixRMaj(d, 1);
        predictor = new DMatrixRMaj(d, 1);
        eigen = new SymmetricEigen(d);
        solver = new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM(true));
        basis = new double[design.rank()][d];
        smoother = new double[2 * d - 1];
    }

    /** Fits the first {@code n > d} samples, and returns whether that worked. */
    boolean fit(double[] x, int n) {
        int columns = n - d + 1;
        for (int lag = 0; lag < d; lag++) {
            double sum = Vectors.dot(x, 0, x, lag, columns);
            for (int i = 0, j = lag; j < d; i++, j++) {
                double withoutLast = sum - x[columns - 1 + i] * x[columns - 1 + j];
                gram.unsafe_set(i, j, sum);
                gram.unsafe_set(j, i, sum);
                normal.unsafe_set(i, j, withoutLast);
                normal.unsafe_set(j, i, withoutLast);
                sum += j + 1 < d ? x[columns + i] * x[columns + j] - x[i] * x[j] : 0;
            }
        }
        return fitPredictor(x, n) && fitBasis();
    }

    private boolean fitPredictor(double[] x, int n) {
        // The last row of H2 H1' is that of G, moved by one place.
        moments.set(0, Vectors.dot(x, 0, x, d, n - d));
        for (int j = 1; j < d; j++) {
            moments.set(j, gram.unsafe_get(d - 1, j - 1) - x[d - 1] * x[j - 1]);
        }
        double sigma2 = design.sigma2();
        if (Double.isNaN(sigma2)) {
            double mean = Vectors.mean(x, n);
            sigma2 = Vectors.dot(x, 0, x, 0, n) / n - mean * mean;
        }
        double ridge =
                Math.max(
                        sigma2 / design.tau2(),
                        MIN_RIDGE * CommonOps_DDRM.trace(gram) + Double.MIN_NORMAL);
        for (int i = 0; i < d; i++) {
            normal.add(i, i, ridge);
        }
        if (!solver.setA(normal)) {
            return false;
        }
        solver.solve(moments, predictor);
        return true;
    }

    private boolean fitBasis() {
        if (!eigen.decompose(gram)) {
            return false;
        }
        Arrays.fill(smoother, 0);
        for (int k = 0; k < basis.length; k++) {
            for (int i = 0; i < d; i++) {
                basis[k][i] = eigen.vector(k, i);
            }
            for (int lag = 0; lag < d; lag++) {
                smoother[d - 1 + lag] += Vectors.dot(basis[k], 0, basis[k], lag, d - lag) / d;
                smoother[d - 1 - lag] = smoother[d - 1 + lag];
            }
        }
        return true;
    }

    /** Returns the leading singular vectors U, one a row. */
    double[][] basis() {
        return basis;
    }

    /**
     * Returns the symmetric filter that diagonal averaging is: the diagonal sums of {@code U U'},
     * over d.
     */
    double[] smoother() {
        return smoother;
    }

    /** Returns the weights of the d samples before the predicted one, oldest first. */
    double[] predictor() {
        return predictor.data;
    }
}
