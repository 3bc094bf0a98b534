package dev.myogate.models.learn;

import dev.myogate.kernels.math.Vectors;
import dev.myogate.models.model.ModelException;
import java.util.Iterator;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** Sums, blends and inverses of covariance matrices. */
final class Covariances {
    private Covariances() {}

    /** Returns the mean of the outer products of some deviations. */
    static DMatrixRMaj of(Stream<double[]> deviations, int width) {
        double[][] sums = new double[width][width];
        long count = 0;
        for (Iterator<double[]> each = deviations.iterator(); each.hasNext(); count++) {
            double[] deviation = each.next();
            for (int i = 0; i < width; i++) {
                Vectors.addScaled(sums[i], deviation[i], deviation, i + 1);
            }
        }
        DMatrixRMaj covariance = new DMatrixRMaj(width, width);
        for (int i = 0; i < width; i++) {
            for (int j = 0; j <= i; j++) {
                covariance.set(i, j, sums[i][j] / (double) Math.max(1, count));
                covariance.set(j, i, covariance.get(i, j));
            }
        }
        return covariance;
    }

    /** Returns {@code (1 - share) a + share b}. */
    static DMatrixRMaj blend(DMatrixRMaj a, DMatrixRMaj b, double share) {
        return CommonOps_DDRM.add(1 - share, a, share, b, null);
    }

    /** Returns the matrix whose row and column i are those of {@code from[i]}. */
    static DMatrixRMaj permuted(DMatrixRMaj matrix, int[] from) {
        return CommonOps_DDRM.extract(matrix, from, from.length, from, from.length, null);
    }

    /**
     * Returns the lower triangle W that whitens {@code (1 - s) S + s diag(S)}, so that {@code |W
     * x|} is a Mahalanobis distance. No variance counts as less than its entry in {@code least}.
     */
    static DMatrixRMaj whitener(DMatrixRMaj covariance, double shrinkage, double[] least) {
        DMatrixRMaj lower = covariance.copy();
        CommonOps_DDRM.scale(1 - shrinkage, lower);
        for (int i = 0; i < least.length; i++) {
            lower.set(i, i, Math.max(least[i], covariance.get(i, i)));
        }
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(lower)) {
            throw new ModelException(
                    "a covariance in it is not positive definite",
                    "use the file as train wrote it");
        }
        TriangularSolver_DDRM.invertLower(lower.data, least.length);
        return lower;
    }

    /** Returns {@code |W x|}. */
    static double distance(DMatrixRMaj whitener, double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double part = Vectors.dot(whitener.data, i * x.length, x, 0, i + 1);
            sum += part * part;
        }
        return Math.sqrt(sum);
    }
}
