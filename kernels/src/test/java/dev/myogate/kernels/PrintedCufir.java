package dev.myogate.kernels;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.dense.row.linsol.LinearSolverUnrolled_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Equations 22 to 27 of the envelope paper, step by step on EJML, with every matrix made up front.
 */
public final class PrintedCufir {
    private final int horizon;
    private final double psi;
    private final DMatrixRMaj a, d, c, z, g, x, predicted, gain, product, information;
    private final LinearSolverDense<DMatrixRMaj> solver;

    public PrintedCufir(int horizon, double psi, int states) {
        this.horizon = horizon;
        this.psi = psi;
        a =
                CommonOps_DDRM.extract(
                        new DMatrixRMaj(new double[][] {{1, 1, 0.5}, {0, 1, 1}, {0, 0, 1}}),
                        0,
                        states,
                        0,
                        states);
        DMatrixRMaj back = a.copy();
        CommonOps_DDRM.invert(back);
        d = CommonOps_DDRM.extractRow(back, 0, null);
        CommonOps_DDRM.scale(-psi, d);
        d.add(0, 0, 1);
        c = new DMatrixRMaj(states, states);
        DMatrixRMaj row = d;
        for (int i = states - 1; i >= 0; i--) {
            CommonOps_DDRM.insert(row, c, i, 0);
            row = CommonOps_DDRM.mult(row, back, null);
        }
        z = new DMatrixRMaj(states, 1);
        x = z.copy();
        predicted = z.copy();
        gain = z.copy();
        g = a.copy();
        product = a.copy();
        information = a.copy();
        solver = states == 1 ? LinearSolverFactory_DDRM.lu(1) : new LinearSolverUnrolled_DDRM();
    }

    /** Returns the estimate for sample n, which has at least a horizon of samples before it. */
    public double at(double[] y, int n) {
        int first = n - horizon + 1;
        for (int i = 0; i < z.numRows; i++) {
            z.set(i, y[first + i] - psi * y[first + i - 1]);
        }
        CommonOps_DDRM.multTransA(c, c, information);
        invert(information, g);
        CommonOps_DDRM.multTransA(c, z, predicted);
        CommonOps_DDRM.mult(g, predicted, x);
        for (int l = first + z.numRows; l <= n; l++) {
            CommonOps_DDRM.mult(a, g, product);
            CommonOps_DDRM.multTransB(product, a, g);
            invert(g, information);
            CommonOps_DDRM.multAddTransA(d, d, information);
            invert(information, g);
            CommonOps_DDRM.multTransB(g, d, gain);
            CommonOps_DDRM.mult(a, x, predicted);
            CommonOps_DDRM.add(
                    predicted, y[l] - psi * y[l - 1] - CommonOps_DDRM.dot(d, predicted), gain, x);
        }
        return x.get(0);
    }

    private void invert(DMatrixRMaj matrix, DMatrixRMaj inverse) {
        solver.setA(matrix);
        solver.invert(inverse);
    }
}
