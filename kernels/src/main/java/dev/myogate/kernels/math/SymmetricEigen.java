package dev.myogate.kernels.math;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQREigenHelper_DDRM;
import org.ejml.dense.row.decomposition.eig.symm.SymmetricQrAlgorithm_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.TridiagonalDecompositionHouseholder_DDRM;

/**
 * Eigenvalues and eigenvectors of a symmetric matrix, largest value first. It drives EJML's two
 * steps itself, since EJML's own front end allocates on every call.
 */
public final class SymmetricEigen {
    private final TridiagonalDecompositionHouseholder_DDRM reduction =
            new TridiagonalDecompositionHouseholder_DDRM();
    private final SymmetricQREigenHelper_DDRM state = new SymmetricQREigenHelper_DDRM();
    private final SymmetricQrAlgorithm_DDRM iteration = new SymmetricQrAlgorithm_DDRM(state);
    private final DMatrixRMaj vectors;
    private final double[] values;
    private final double[] offDiagonal;
    private final int[] order;

    public SymmetricEigen(int maxSize) {
        vectors = new DMatrixRMaj(maxSize, maxSize);
        values = new double[maxSize];
        offDiagonal = new double[maxSize];
        order = new int[maxSize];
    }

    /**
     * Decomposes a matrix, which it overwrites, and returns whether the capped iteration converged.
     */
    public boolean decompose(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        // Squares of the entries must neither overflow nor vanish, in whatever unit they come.
        int exponent =
                Math.getExponent(Math.max(Double.MIN_NORMAL, CommonOps_DDRM.elementMaxAbs(matrix)));
        CommonOps_DDRM.scale(Math.scalb(1.0, -exponent), matrix);
        reduction.decompose(matrix);
        reduction.getDiagonal(values, offDiagonal);
        state.init(values, offDiagonal, size);
        vectors.reshape(size, size);
        state.setQ(reduction.getQ(vectors, true));
        boolean converged = iteration.process(size, null, null);
        for (int i = 0; i < size; i++) {
            values[i] = Math.scalb(values[i], exponent);
            converged &= Double.isFinite(values[i]);
            int place = i;
            for (; place > 0 && values[order[place - 1]] < values[i]; place--) {
                order[place] = order[place - 1];
            }
            order[place] = i;
        }
        return converged;
    }

    public double value(int rank) {
        return values[order[rank]];
    }

    /** Returns one entry of the unit eigenvector that goes with {@code value(rank)}. */
    public double vector(int rank, int index) {
        return vectors.unsafe_get(order[rank], index);
    }
}
