package dev.myogate.kernels.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.TestSignals;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransformsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 16, 43, 400, 683})
    void thePeriodogramIsTheSquaredDft(int n) {
        double[] x = TestSignals.noise(n, 1, n + 3)[0];
        double[] expected =
                TestSignals.of(
                        n / 2 + 1,
                        k -> {
                            double real = sum(n, i -> x[i + 3] * Math.cos(2 * Math.PI * k * i / n));
                            double imaginary =
                                    sum(n, i -> x[i + 3] * Math.sin(2 * Math.PI * k * i / n));
                            return real * real + imaginary * imaginary;
                        });
        assertThat(new Periodogram(n).of(x, 3)).containsExactly(expected, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 16, 45, 223})
    void theCosineTransformAndItsQuadratureAreTheirSums(int n) {
        double[] c = TestSignals.noise(n, 1, n)[0];
        double[] inPhase = c.clone();
        double[] quadrature = c.clone();
        CosineTransform transform = new CosineTransform(16);
        transform.inverse(inPhase, n);
        transform.inverseInQuadrature(quadrature, n);
        assertThat(inPhase)
                .containsExactly(
                        TestSignals.of(
                                n,
                                i ->
                                        sum(
                                                n,
                                                k ->
                                                        Math.sqrt((k == 0 ? 1.0 : 2.0) / n)
                                                                * c[k]
                                                                * Math.cos(
                                                                        Math.PI * k * (i + 0.5)
                                                                                / n))),
                        within(1e-12));
        assertThat(quadrature)
                .containsExactly(
                        TestSignals.of(
                                n,
                                i ->
                                        sum(
                                                n,
                                                k ->
                                                        Math.sqrt(2.0 / n)
                                                                * c[k]
                                                                * Math.sin(
                                                                        Math.PI * k * (i + 0.5)
                                                                                / n))),
                        within(1e-12));
        transform.forward(inPhase, n);
        assertThat(inPhase).containsExactly(c, within(1e-12));
    }

    @Test
    void theWaveletTransformInvertsAtEveryLength() {
        Symlet transform = new Symlet(70, 5);
        for (int n = 1; n <= 70; n++) {
            double[] x = TestSignals.noise(n, 1, n)[0];
            double[] back = new double[n];
            transform.decompose(x, 0, n);
            transform.reconstruct(back);
            assertThat(back).containsExactly(x, within(1e-10));
        }
    }

    @Test
    void theMedianIsThatOfTheSortedValues() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            int n = 1 + random.nextInt(40);
            int levels = 1 + random.nextInt(50);
            double[] x = TestSignals.of(n, i -> random.nextInt(levels));
            double[] sorted = Arrays.stream(x).sorted().toArray();
            assertThat(Vectors.median(x, n)).isEqualTo((sorted[n / 2] + sorted[(n - 1) / 2]) / 2);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1, 1e200})
    void eigenvaluesOfAChainAreKnownAtAnyScale(double scale) {
        SymmetricEigen eigen = new SymmetricEigen(12);
        for (int n = 12; n >= 1; n--) {
            DMatrixRMaj chain = new DMatrixRMaj(n, n);
            for (int i = 1; i < n; i++) {
                chain.set(i, i - 1, scale);
                chain.set(i - 1, i, scale);
            }
            assertThat(eigen.decompose(chain)).isTrue();
            for (int k = 0; k < n; k++) {
                double angle = Math.PI * (k + 1) / (n + 1);
                assertThat(eigen.value(k) / scale).isCloseTo(2 * Math.cos(angle), within(1e-12));
                assertThat(Math.abs(eigen.vector(k, 0)))
                        .isCloseTo(Math.sqrt(2.0 / (n + 1)) * Math.sin(angle), within(1e-12));
            }
        }
    }

    private static double sum(int n, IntToDoubleFunction term) {
        return IntStream.range(0, n).mapToDouble(term).sum();
    }
}
