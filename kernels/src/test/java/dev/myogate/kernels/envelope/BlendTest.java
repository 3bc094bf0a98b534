package dev.myogate.kernels.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.TestSignals;
import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlendTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itIsTheWeightedMeanOfItsPartsWithTheirDelaysTakenOut(boolean fixed) {
        double[] x = Arrays.stream(TestSignals.noise(1, 1, 2000)[0]).map(Math::abs).toArray();
        List<FixedStage> parts =
                List.of(
                        new MovingAverage(601),
                        new BayesEnvelope(10, 3, 400, 6, 1, 1000),
                        new Cufir(50, 0.3, 2),
                        Hankel.frozen(2, new double[] {0, 0, 0, 1, 0}));
        double[] weights = {4, 3, 2, 1}, expected = new double[x.length];
        int[] delays = {300, 0, 0, 2};
        for (int i = 0; i < parts.size(); i++) {
            Vectors.addScaled(
                    expected,
                    weights[i] / 10,
                    WholeRecord.advanced(TestSignals.run(parts.get(i), fixed, x), delays[i]),
                    x.length);
        }
        Blend blend = new Blend(parts, weights);
        assertThat(blend.lookAhead()).isEqualTo(300);
        double[] output = TestSignals.run(blend, fixed, x);
        assertThat(Arrays.copyOf(output, 1700))
                .containsExactly(Arrays.copyOf(expected, 1700), within(1e-7));
        assertThat(Vectors.mean(Arrays.copyOfRange(output, 1700, 2000), 300))
                .isCloseTo(Vectors.mean(x, 2000), within(0.05));
    }
}
