package dev.myogate.kernels.denoise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.TestSignals;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.math.CosineTransform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The methods that are defined by a cost, against the conditions for its minimum. */
class MinimisersTest {
    private final Random random = new Random(1);

    private static double[] graph(GraphPenalty penalty, double strength, double[] y) {
        return WholeRecord.run(penalty.stage(strength, NoiseModel.WHITE, 512, 1000), y);
    }

    private static double[] tv(double strength, double[] y) {
        return WholeRecord.run(TotalVariation.stage(strength, NoiseModel.WHITE, 512, 1000), y);
    }

    /** The definition, pair by pair. */
    private static List<int[]> visible(double[] y) {
        List<int[]> edges = new ArrayList<>();
        for (int i = 0; i < y.length; i++) {
            for (int j = i + 1; j < y.length; j++) {
                int a = i, b = j;
                if (IntStream.range(a + 1, b)
                        .allMatch(k -> (y[k] - y[a]) * (b - a) < (y[b] - y[a]) * (k - a))) {
                    edges.add(new int[] {i, j});
                }
            }
        }
        return edges;
    }

    @Test
    void totalVariationMeetsItsOptimalityConditions() {
        for (int round = 0; round < 300; round++) {
            boolean ties = round % 2 == 0;
            double[] y =
                    TestSignals.of(
                            1 + random.nextInt(60),
                            i -> ties ? random.nextInt(4) : random.nextGaussian());
            double strength = round % 10 == 0 ? 0 : Math.pow(10, random.nextDouble(-2, 2));
            double[] x = tv(strength, y);
            double flow = 0;
            for (int i = 0; i < y.length; i++) {
                flow += x[i] - y[i];
                double step = i + 1 < y.length ? x[i + 1] - x[i] : 0;
                assertThat(Math.abs(flow)).isLessThan(strength + 1e-9);
                if (Math.abs(step) > 1e-9) {
                    assertThat(flow).isCloseTo(Math.copySign(strength, step), within(1e-9));
                }
            }
            assertThat(flow).isCloseTo(0, within(1e-9));
        }
    }

    @Test
    void theGraphIsTheDefinitionsAlsoWithTiesAndForABowl() {
        VisibilityGraph graph = new VisibilityGraph(300);
        List<double[]> signals =
                new ArrayList<>(
                        List.of(
                                TestSignals.of(300, i -> i * (i - 300.0)),
                                TestSignals.of(30, i -> 3.0 * i)));
        IntStream.range(0, 50)
                .forEach(
                        round ->
                                signals.add(
                                        TestSignals.of(1 + round, i -> random.nextInt(2 + round))));
        for (double[] y : signals) {
            graph.build(y, y.length);
            assertThat(
                            IntStream.range(0, graph.edges())
                                    .mapToObj(e -> new int[] {graph.start(e), graph.end(e)})
                                    .toArray(int[][]::new))
                    .isDeepEqualTo(visible(y).toArray(int[][]::new));
        }
    }

    @Test
    void graphVariationOnADomeIsThatOfAChain() {
        double[] dome = TestSignals.of(40, i -> i * (37.0 - i) / 100);
        assertThat(graph(GraphPenalty.TV, 0.8, dome)).containsExactly(tv(0.8, dome), within(1e-3));
    }

    @Test
    void noNearbyPointCostsLessThanGraphVariations() {
        double[] y = TestSignals.noise(1, 1, 50)[0];
        List<int[]> edges = visible(y);
        ToDoubleFunction<double[]> cost =
                x ->
                        IntStream.range(0, 50)
                                        .mapToDouble(i -> (x[i] - y[i]) * (x[i] - y[i]) / 2)
                                        .sum()
                                + 0.02
                                        * edges.stream()
                                                .mapToDouble(
                                                        edge -> Math.abs(x[edge[0]] - x[edge[1]]))
                                                .sum();
        double[] best = graph(GraphPenalty.TV, 0.02, y);
        for (int trial = 0; trial < 300; trial++) {
            double[] other = best.clone();
            other[trial % 50] += 0.01 * random.nextGaussian();
            assertThat(cost.applyAsDouble(other)).isGreaterThan(cost.applyAsDouble(best) - 1e-6);
        }
    }

    @Test
    void theSpectralPenaltyOnAChainShrinksCosines() {
        // A chain's Laplacian has the cosines as eigenvectors, and a dome's graph is a chain.
        double[] dome = TestSignals.of(32, i -> i * (25.0 - i) / 100);
        double[] expected = dome.clone();
        CosineTransform cosine = new CosineTransform(32);
        cosine.forward(expected, 32);
        Arrays.setAll(
                expected,
                k ->
                        k == 0
                                ? expected[0]
                                : Math.signum(expected[k])
                                        * Math.max(0, Math.abs(expected[k]) - 0.3));
        cosine.inverse(expected, 32);
        assertThat(graph(GraphPenalty.SPECTRAL, 0.3, dome)).containsExactly(expected, within(1e-9));
    }

    @Test
    void nonLocalMeansIsItsDefinition() {
        double[] y = TestSignals.noise(2, 1, 200)[0];
        NoiseMeter meter = new NoiseMeter(NoiseModel.WHITE, 1000);
        Arrays.stream(y).forEach(meter::accept);
        double[] x =
                WholeRecord.run(NonLocalMeans.stage(5, 20, 0.9, NoiseModel.WHITE, 256, 1000), y);
        for (int i = 30; i < 170; i++) {
            double sum = 0;
            double total = 0;
            for (int j = i - 20; j <= i + 20; j++) {
                double distance = 0;
                for (int k = -2; k <= 2; k++) {
                    distance += Math.pow(y[i + k] - y[j + k], 2) / 5;
                }
                double weight = Math.exp(-Math.max(0, distance / meter.variance() - 2) / 0.81);
                sum += weight * y[j];
                total += weight;
            }
            assertThat(x[i]).isCloseTo(sum / total, within(1e-3));
        }
    }
}
