package dev.myogate.kernels.envelope;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.kernels.TestSignals;
import dev.myogate.kernels.dsp.WholeRecord;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BayesEnvelopeTest {
    private static final int FRAME = 10, LAG = 4;
    private static final BayesEnvelope STAGE = new BayesEnvelope(FRAME, LAG, 400, 6, 1, 1000);

    /** Noise whose level steps between 0.002 and 0.1 every half second. */
    private static double[] bursts(long seed) {
        Random random = new Random(seed);
        return TestSignals.of(3003, i -> (i / 500 % 2 == 0 ? 0.002 : 0.1) * random.nextGaussian());
    }

    /**
     * The textbook smoother in doubles, on one fine grid that does not move, with a Gaussian walk.
     */
    private static double[] reference(double[] x) {
        int levels = 160, frames = x.length / FRAME;
        double stepDb = 0.5, jump = 0.01 * stepDb / 48;
        double[] level = TestSignals.of(levels, i -> Math.pow(10, (-80 + stepDb * i) / 20));
        double[] walk =
                TestSignals.of(
                        levels,
                        i ->
                                Math.exp(-Math.pow(i * stepDb / 0.6, 2) / 2)
                                        * stepDb
                                        / 0.6
                                        / Math.sqrt(2 * Math.PI));
        UnaryOperator<double[]> move =
                p -> {
                    double total = Arrays.stream(p).sum();
                    return TestSignals.of(
                            levels,
                            i ->
                                    jump
                                            + 0.99
                                                    * IntStream.range(
                                                                    Math.max(0, i - 8),
                                                                    Math.min(levels, i + 9))
                                                            .mapToDouble(
                                                                    j ->
                                                                            p[j]
                                                                                    * walk[
                                                                                            Math
                                                                                                    .abs(
                                                                                                            i
                                                                                                                    - j)])
                                                            .sum()
                                                    / total);
                };
        BiFunction<double[], Integer, double[]> weigh =
                (p, frame) -> {
                    double mean =
                            Arrays.stream(x, frame * FRAME, (frame + 1) * FRAME)
                                            .map(Math::abs)
                                            .sum()
                                    / FRAME;
                    return TestSignals.of(
                            levels,
                            i ->
                                    p[i]
                                            * Math.pow(mean / level[i], 4)
                                            * Math.exp(-4 * mean / level[i]));
                };
        double[] expected = new double[frames - LAG], past = TestSignals.of(levels, i -> 1);
        for (int frame = 0; frame < expected.length; frame++) {
            past = weigh.apply(move.apply(past), frame);
            double[] future = TestSignals.of(levels, i -> 1);
            for (int later = frame + LAG; later > frame; later--) {
                future = move.apply(weigh.apply(future, later));
            }
            double total = 0;
            for (int i = 0; i < levels; i++) {
                total += past[i] * future[i];
                expected[frame] += past[i] * future[i] * level[i];
            }
            expected[frame] /= total;
        }
        return expected;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itIsThePosteriorMeanAtEachFramesCentre(boolean fixed) {
        double[] x = bursts(1), expected = reference(x), output = TestSignals.run(STAGE, fixed, x);
        double[] centres =
                TestSignals.of(expected.length, frame -> output[frame * FRAME + FRAME / 2]);
        assertThat(TestSignals.error(centres, expected)).isLessThan(0.02);
    }

    @Test
    void itBeatsEveryAverageOnSteps() {
        double[] x = Arrays.stream(bursts(2)).map(Math::abs).toArray();
        double[] truth =
                TestSignals.of(
                        x.length, i -> (i / 500 % 2 == 0 ? 0.002 : 0.1) * Math.sqrt(2 / Math.PI));
        double ours = TestSignals.error(WholeRecord.run(STAGE, x), truth);
        for (int window : new int[] {11, 21, 41, 81}) {
            assertThat(
                            TestSignals.error(
                                    WholeRecord.advanced(
                                            WholeRecord.run(new MovingAverage(window), x),
                                            window / 2),
                                    truth))
                    .isGreaterThan(1.3 * ours);
        }
    }

    @Test
    void noUnitMatters() {
        double[] x = bursts(3), expected = WholeRecord.run(STAGE, x);
        for (double gain : new double[] {1e-9, 3, 7e8}) {
            double[] scaled = WholeRecord.run(STAGE, Arrays.stream(x).map(v -> gain * v).toArray());
            assertThat(
                            TestSignals.error(
                                    Arrays.stream(scaled).map(v -> v / gain).toArray(), expected))
                    .isLessThan(0.01);
        }
    }

    @Test
    void anyInputAndSettingGiveTheSameBoundedOutputInAnyBlocks() {
        Random random = new Random(4);
        for (int round = 0; round < 60; round++) {
            BayesEnvelope stage =
                    new BayesEnvelope(
                            1 + random.nextInt(30),
                            random.nextInt(6),
                            20 + 4980 * random.nextDouble(),
                            40 * random.nextDouble(),
                            0.01 + 19 * Math.pow(random.nextDouble(), 4),
                            1000);
            double[] levels =
                    random.doubles(40)
                            .map(u -> u < 0.2 ? 0 : Math.pow(1e-7, random.nextDouble()))
                            .toArray();
            double[][] x = {
                TestSignals.of(
                        1 + random.nextInt(1500),
                        i -> levels[i / 40] * (2 * random.nextDouble() - 1))
            };
            boolean fixed = round % 2 == 0;
            double[] whole = TestSignals.run(stage, fixed, x[0]);
            assertThat(TestSignals.run(stage, fixed, x, () -> random.nextInt(50))[0])
                    .isEqualTo(whole);
            assertThat(Arrays.stream(whole).allMatch(y -> y >= 0 && y < 32)).isTrue();
        }
    }

    @Test
    void fixedPointAgreesAndSilenceGivesZero() {
        double[] x = bursts(5);
        Arrays.fill(x, 2000, x.length, 0);
        double[] fixed = TestSignals.run(STAGE, true, x);
        assertThat(TestSignals.error(fixed, WholeRecord.run(STAGE, x))).isLessThan(1e-3);
        assertThat(Arrays.copyOfRange(fixed, 2100, x.length)).containsOnly(0);
    }
}
