package dev.myogate.kernels.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.PrintedCufir;
import dev.myogate.kernels.TestSignals;
import dev.myogate.kernels.dsp.FixedPoint;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.Stage;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WindowTest {
    @ParameterizedTest
    @CsvSource({"1, 140", "2, 140", "3, 140", "2, 1400", "3, 2900", "2, 3"})
    void cufirReproducesAPolynomialOfItsOwnDegree(int states, int horizon) {
        double[] input = TestSignals.of(8000, i -> 0.1 + 0.8 * Math.pow(i / 8000.0, states - 1));
        for (boolean fixed : new boolean[] {false, true}) {
            double[] output = TestSignals.run(new Cufir(horizon, 0.65, states), fixed, input);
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
                TestSignals.of(
                        2_000_000, i -> (i < 1_999_000 ? 15 : 1e-3) * random.nextDouble(-1, 1));
        double[] tail = Arrays.copyOfRange(input, input.length - 500, input.length);
        assertThat(TestSignals.run(stage, true, input)[input.length - 1])
                .isEqualTo(TestSignals.run(stage, true, tail)[499]);
        assertThat(TestSignals.run(stage, false, input)[input.length - 1])
                .isCloseTo(TestSignals.run(stage, false, tail)[499], within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void cufirIsThePrintedRecursion(int states) {
        double[] y = TestSignals.noise(states, 1, 300)[0];
        PrintedCufir printed = new PrintedCufir(57, 0.4, states);
        assertThat(
                        Arrays.copyOfRange(
                                TestSignals.run(new Cufir(57, 0.4, states), false, y), 57, 300))
                .containsExactly(TestSignals.of(243, i -> printed.at(y, i + 57)), within(1e-9));
    }

    /** {@code -Ddrift.samples=1000000000} gives the long run. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void fixedCufirEndsAsAFreshOneDoesAfterFullScaleInput(int states) {
        Cufir stage = new Cufir(140, 0.65, states);
        Kernel<int[][]> used = stage.fixedKernel(1);
        SplittableRandom random = new SplittableRandom(states);
        int fullScale = 1 << FixedPoint.FULL_SCALE_BITS;
        int[][] block = new int[1][1000];
        int[][] copy = new int[1][];
        for (long done = 0; done < Long.getLong("drift.samples", 5_000_000); done += 1000) {
            Arrays.setAll(
                    block[0], i -> i % 3 == 0 ? fullScale : random.nextInt(-fullScale, fullScale));
            copy[0] = block[0].clone();
            used.process(block, 1000);
        }
        stage.fixedKernel(1).process(copy, 1000);
        assertThat(Arrays.copyOfRange(block[0], 141, 1000))
                .isEqualTo(Arrays.copyOfRange(copy[0], 141, 1000));
        assertThat(used.saturations()).isZero();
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
                List.of(
                        new MovingAverage(50),
                        new Cufir(140, 0.65, 1),
                        new Cufir(140, 0.65, 2),
                        Tracker.kalman(0.65, 400, 0.05, 1000),
                        Hankel.frozen(2, new double[] {0, 0.5, 0.25, 0, 0.25}),
                        new MakimaMedian(20),
                        new MakimaMedian(21))) {
            double[] output = TestSignals.run(stage, false, TestSignals.of(1200, i -> i));
            assertThat(999 - output[999]).isCloseTo(stage.delay(), within(1e-6));
        }
    }
}
