package dev.myogate.kernels.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.FixedPoint;
import dev.myogate.kernels.ParameterException;
import dev.myogate.kernels.Signals;
import dev.myogate.kernels.Stage;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class WindowTest {
    @ParameterizedTest
    @CsvSource({"1, 140", "2, 140", "3, 140", "2, 1400", "3, 2900", "2, 3"})
    void cufirReproducesAPolynomialOfItsOwnDegree(int states, int horizon) {
        double[] input = Signals.of(8000, i -> 0.1 + 0.8 * Math.pow(i / 8000.0, states - 1));
        for (boolean fixed : new boolean[] {false, true}) {
            double[] output = Signals.run(new Cufir(horizon, 0.65, states), fixed, input);
            assertThat(output[7777]).isCloseTo(input[7777], within(1e-7));
        }
    }

    static Stream<Stage> windows() {
        return Stream.of(new MovingAverage(100), new Rms(100), new Cufir(100, 0.65, 3));
    }

    @ParameterizedTest
    @MethodSource("windows")
    void runningSumsDoNotDrift(Stage stage) {
        Random random = new Random(1);
        double[] input =
                Signals.of(2_000_000, i -> (i < 1_999_000 ? 15 : 1e-3) * random.nextDouble(-1, 1));
        double[] tail = Arrays.copyOfRange(input, input.length - 500, input.length);
        assertThat(Signals.run(stage, true, input)[input.length - 1])
                .isEqualTo(Signals.run(stage, true, tail)[499]);
        assertThat(Signals.run(stage, false, input)[input.length - 1])
                .isCloseTo(Signals.run(stage, false, tail)[499], within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"1, 262144", "2, 65536", "3, 2900"})
    void theLongestHorizonsHoldTheLargestInput(int states, int horizon) {
        int[][] block = {{-FixedPoint.MAX, -FixedPoint.MAX}};
        new Cufir(horizon, 0.65, states).fixedKernel(1).process(block, 2);
        assertThat(block[0][1]).isCloseTo(-FixedPoint.MAX, within(2));
        assertThatThrownBy(() -> new Cufir(horizon + 1, 0.65, states))
                .isInstanceOf(ParameterException.class);
    }

    @Test
    void statedDelaysAreTheLagOfARamp() {
        for (Stage stage :
                List.of(new MovingAverage(50), new Cufir(140, 0.65, 1), new Cufir(140, 0.65, 2))) {
            double[] output = Signals.run(stage, false, Signals.of(1000, i -> i));
            assertThat(999 - output[999]).isCloseTo(stage.delay(), within(1e-6));
        }
    }
}
