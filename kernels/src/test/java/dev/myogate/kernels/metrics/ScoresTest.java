package dev.myogate.kernels.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.References;
import dev.myogate.kernels.TestSignals;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScoresTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e6})
    void scoresMatchNumPyInAnyUnit(double unit) throws IOException {
        double[] rectified =
                Arrays.stream(References.column("input-4000", 0))
                        .map(x -> unit * Math.abs(x))
                        .toArray();
        double[] envelope =
                Arrays.stream(References.column("hankel", 0)).map(x -> unit * x).toArray();
        assertThat(
                        new double[] {
                            Scores.snr(envelope, rectified),
                            Scores.rmse(envelope, rectified) / unit,
                            Scores.windowedSnr(envelope, 200),
                            Scores.ssim(envelope, rectified, 200),
                            Scores.sgm(envelope, rectified, 200)
                        })
                .containsExactly(
                        new double[] {5.45805, 0.24031, 10.19873, 0.73767, 7.72209}, within(1e-3));
    }

    @Test
    void flatInputScoresWithoutDividingByZero() {
        for (double level : new double[] {0, 3}) {
            double[] flat = TestSignals.of(50, i -> level);
            assertThat(Scores.ssim(flat, flat, 10)).isEqualTo(1);
            assertThat(Scores.windowedSnr(flat, 10)).isCloseTo(level == 0 ? 0 : 80, within(1e-6));
            assertThat(Scores.snr(flat, flat)).isEqualTo(Double.POSITIVE_INFINITY);
        }
    }

    @Test
    void unequalLengthsAndTooLongAWindowAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scores.snr(new double[3], new double[4]));
        assertThatIllegalArgumentException().isThrownBy(() -> Scores.windowedSnr(new double[3], 4));
    }
}
