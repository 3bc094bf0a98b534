package dev.myogate.kernels.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.TestSignals;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Stage;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(booleans = {false, true})
class FloorSubtractionTest {
    private static final int RATE = 100;
    private static final double REST = 0.01;
    private static final FloorSubtraction STAGE = new FloorSubtraction(1.1, 300, RATE);

    @Parameter boolean fixed;

    /** Returns the output by time, over the resting level, for an input given likewise. */
    private DoubleUnaryOperator through(Stage stage, int seconds, DoubleUnaryOperator level) {
        double[] output =
                TestSignals.run(
                        stage,
                        fixed,
                        TestSignals.of(
                                seconds * RATE,
                                i -> REST * level.applyAsDouble((double) i / RATE)));
        return time -> output[(int) (time * RATE)] / REST;
    }

    private static double less(double level, double floor) {
        return Math.sqrt(level * level - 1.21 * floor * floor);
    }

    @Test
    void restGivesZeroAndEffortLosesItsPower() {
        DoubleUnaryOperator output =
                through(STAGE, 5, time -> time < 0.1 ? 10 * time : time < 3 ? 1 : 2);
        assertThat(
                        IntStream.range(0, 300)
                                .mapToDouble(i -> output.applyAsDouble(i / 100.0))
                                .max()
                                .orElseThrow())
                .isZero();
        assertThat(output.applyAsDouble(4)).isCloseTo(less(2, 1), within(1e-5));
    }

    @Test
    void aLongContractionIsKeptUntilTheHoldHasPassed() {
        DoubleUnaryOperator output = through(STAGE, 400, time -> time < 5 ? 1 : 2);
        assertThat(output.applyAsDouble(300)).isCloseTo(less(2, 1), within(1e-5));
        assertThat(output.applyAsDouble(330)).isZero();
    }

    @Test
    void aSlowRampIsNotFollowed() {
        DoubleUnaryOperator output = through(STAGE, 70, time -> time < 5 ? 1 : 1 + (time - 5) / 4);
        assertThat(output.applyAsDouble(65)).isCloseTo(less(16, 1), within(0.06));
    }

    @Test
    void louderNoiseIsFollowedOnceTheMuscleReturnsToIt() {
        DoubleUnaryOperator output =
                through(STAGE, 60, time -> time % 3 >= 2 ? 20 : time < 10 ? 1 : 4);
        assertThat(output.applyAsDouble(13)).isCloseTo(less(4, 1), within(1e-5));
        assertThat(output.applyAsDouble(31)).isZero();
        assertThat(output.applyAsDouble(32.5)).isCloseTo(less(20, 4), within(1e-5));
    }

    @Test
    void slowDriftIsFollowed() {
        DoubleUnaryOperator output = through(STAGE, 600, time -> Math.pow(2, time / 200));
        assertThat(IntStream.range(0, 600).mapToDouble(output::applyAsDouble).max().orElseThrow())
                .isZero();
    }

    @Test
    void aStartInEffortIsMendedByTheFirstRest() {
        DoubleUnaryOperator output = through(STAGE, 9, time -> time > 5 && time < 6 ? 1 : 10);
        assertThat(output.applyAsDouble(7)).isCloseTo(less(10, 1), within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12})
    void aDeadStretchIsNoRest(double dead) {
        for (int from : new int[] {0, 5}) {
            DoubleUnaryOperator output =
                    through(
                            STAGE,
                            60,
                            time -> time >= from && time < 30 ? dead : time < 50 ? 1 : 3);
            assertThat(output.applyAsDouble(from == 0 ? 45 : 30.1)).isZero();
            assertThat(output.applyAsDouble(55)).isCloseTo(less(3, 1), within(1e-5));
        }
    }

    @Test
    void withoutAMarginItOnlyCutsOffWhatIsNegative() {
        DoubleUnaryOperator output =
                through(new FloorSubtraction(0, 300, RATE), 3, time -> Math.cos(5 * time));
        for (int i = 0; i < 300; i += 25) {
            assertThat(output.applyAsDouble(i / 100.0))
                    .isCloseTo(Math.max(0, Math.cos(i / 20.0)), within(1e-5));
        }
    }

    @Test
    void blocksDoNotMatter() {
        Random random = new Random(1);
        double[][] x = {
            TestSignals.of(3000, i -> REST * (i % 300 > 200 ? 9 : 1) * (1 + random.nextDouble()))
        };
        assertThat(TestSignals.run(STAGE, fixed, x, () -> random.nextInt(20))[0])
                .isEqualTo(TestSignals.run(STAGE, fixed, x[0]));
    }

    @Test
    void theFloorOutlastsAGapInMidContraction() {
        if (fixed) {
            Kernel<int[][]> kernel = STAGE.fixedKernel(1);
            kernel.process(new int[][] {IntStream.range(0, 500).map(i -> 1000).toArray()}, 500);
            kernel.reset();
            int[][] effort = {IntStream.range(0, 500).map(i -> 6100).toArray()};
            kernel.process(effort, 500);
            assertThat(effort[0]).containsOnly(6000);
        } else {
            Kernel<double[][]> kernel = STAGE.floatKernel(1);
            kernel.process(new double[][] {TestSignals.of(500, i -> 1000)}, 500);
            kernel.reset();
            double[][] effort = {TestSignals.of(500, i -> 6100)};
            kernel.process(effort, 500);
            assertThat(effort[0]).containsOnly(new double[] {6000}, within(1e-6));
        }
    }
}
