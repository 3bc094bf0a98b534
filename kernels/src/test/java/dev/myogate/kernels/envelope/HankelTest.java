package dev.myogate.kernels.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.TestSignals;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.filter.Fir;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HankelTest {
    private static double[] rectified(long seed, int length) {
        double[] noise = TestSignals.noise(seed, 1, length)[0];
        return TestSignals.of(length, i -> Math.abs(noise[i]) * (1 + Math.sin(i / 40.0)) / 2);
    }

    static DMatrixRMaj matrixOf(double[] x, int d) {
        DMatrixRMaj h = new DMatrixRMaj(d, x.length - d + 1);
        for (int i = 0; i < d; i++) {
            System.arraycopy(x, i, h.data, i * h.numCols, h.numCols);
        }
        return h;
    }

    /** The paper's equations, on the Hankel matrix itself. */
    private static double[] literal(double[] x, int d, int rank, double ridge, double weight) {
        DMatrixRMaj h = matrixOf(x, d);
        DMatrixRMaj u = new DMatrixRMaj(1, 1);
        DMatrixRMaj vt = new DMatrixRMaj(1, 1);
        DGrowArray values = new DGrowArray();
        SingularOps_DDRM.svd(h, u, values, vt);
        double[] clean = new double[x.length];
        int[] counts = new int[x.length];
        for (int i = 0; i < d; i++) {
            for (int j = 0; j < h.numCols; j++) {
                counts[i + j]++;
                for (int k = 0; k < rank; k++) {
                    clean[i + j] += u.get(i, k) * values.get(k) * vt.get(k, j);
                }
            }
        }
        Arrays.setAll(clean, i -> clean[i] / counts[i]);
        DMatrixRMaj h1 = CommonOps_DDRM.extract(h, 0, d, 0, h.numCols - 1);
        DMatrixRMaj h2 = CommonOps_DDRM.extract(h, 0, d, 1, h.numCols);
        DMatrixRMaj inverse = CommonOps_DDRM.multTransB(h1, h1, null);
        CommonOps_DDRM.addEquals(inverse, ridge, CommonOps_DDRM.identity(d));
        CommonOps_DDRM.invert(inverse);
        DMatrixRMaj a = CommonOps_DDRM.mult(CommonOps_DDRM.multTransB(h2, h1, null), inverse, null);
        return TestSignals.of(
                x.length,
                n ->
                        n < d
                                ? clean[n]
                                : weight * clean[n]
                                        + (1 - weight)
                                                * IntStream.range(0, d)
                                                        .mapToDouble(
                                                                j ->
                                                                        a.get(d - 1, j)
                                                                                * clean[n - d + j])
                                                        .sum());
    }

    @ParameterizedTest
    @CsvSource({"301, 20, 3", "40, 20, 5", "39, 20, 5", "25, 20, 2", "21, 20, 1", "64, 2, 2"})
    void theBatchFormIsThePapers(int length, int d, int rank) {
        double[] x = rectified(length, length);
        assertThat(WholeRecord.run(new Hankel(d, rank, 0.02, 0.5, 0.3, 400), x))
                .containsExactly(literal(x, d, rank, 0.04, 0.3), within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"100, 5, 0.6", "37, 9, 0", "2, 1, 1"})
    void frozenTapsGiveTheBatchFormAwayFromTheEdges(int d, int rank, double weight) {
        double[] x = rectified(d, 3000);
        Hankel stage = new Hankel(d, rank, 0.01, 0.1, weight, 3000);
        double[] batch = Arrays.copyOfRange(WholeRecord.run(stage, x), 2 * d - 1, x.length - d + 1);
        Fir frozen = Hankel.frozen(d, stage.freeze(x));
        assertThat(frozen.lookAhead()).isEqualTo(d - 1);
        for (boolean fixed : new boolean[] {false, true}) {
            assertThat(
                            Arrays.copyOfRange(
                                    TestSignals.run(frozen, fixed, x), 2 * d - 1, x.length - d + 1))
                    .containsExactly(batch, within(fixed ? 2e-8 : 1e-13));
        }
    }

    @Test
    void refittingFollowsAChangeThatOneFitWouldMiss() {
        double[] clean = TestSignals.of(8000, i -> 1 + 0.5 * Math.sin(i * (i < 4000 ? 0.3 : 1.1)));
        double[] noise = TestSignals.noise(1, 1, clean.length)[0];
        double[] noisy = TestSignals.of(clean.length, i -> clean[i] + noise[i]);
        double once =
                TestSignals.error(
                        WholeRecord.run(new Hankel(40, 3, Double.NaN, 0.1, 1, 8000), noisy), clean);
        assertThat(
                        TestSignals.error(
                                WholeRecord.run(new Hankel(40, 3, Double.NaN, 0.1, 1, 512), noisy),
                                clean))
                .isLessThan(once / 2);
    }
}
