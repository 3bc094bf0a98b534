package dev.myogate.kernels.filter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.kernels.TestSignals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotchTest {
    @ParameterizedTest
    @CsvSource({"50, 1000", "60, 1000", "50, 200", "60, 2048", "50, 44100"})
    void autoRemovesStrongHumWithinASecondAndAHalf(int mainsHz, int rate) {
        double[] noise = TestSignals.noise(1, 1, 2 * rate)[0];
        double[] input =
                TestSignals.of(
                        2 * rate,
                        i -> noise[i] / 20 + 0.5 * Math.sin(2 * Math.PI * mainsHz * i / rate));
        for (boolean fixed : new boolean[] {false, true}) {
            double[] output = TestSignals.run(Notch.auto(30, 3, rate), fixed, input);
            assertThat(TestSignals.rms(output, 3 * rate / 2)).isLessThan(0.011);
        }
    }

    @Test
    void autoLeavesASignalWithoutHumAlone() {
        double[] noise = TestSignals.noise(2, 1, 60_000)[0];
        assertThat(TestSignals.run(Notch.auto(30, 3, 1000), false, noise)).isEqualTo(noise);
    }

    @Test
    void harmonicsBeyondHalfTheRateAreLeftOut() {
        assertThat(Notch.at(60, 30, 5, 250).sections()).hasSize(2);
    }
}
