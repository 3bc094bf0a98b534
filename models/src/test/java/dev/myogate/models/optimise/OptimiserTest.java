package dev.myogate.models.optimise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.models.statistics.Median;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OptimiserTest {
    private static final List<Parameter> SQUARE =
            List.of(Parameter.linear("x", 0, 1), Parameter.linear("y", 0, 1));

    /** Both functions are to be minimised, so they are negated. */
    private static double[] braninCurrin(List<Double> point) {
        double x = point.get(0), y = point.get(1), u = 15 * x - 5, v = 15 * y;
        double branin =
                Math.pow(v - 5.1 / (4 * Math.PI * Math.PI) * u * u + 5 / Math.PI * u - 6, 2)
                        + 10 * (1 - 1 / (8 * Math.PI)) * Math.cos(u)
                        + 10;
        double currin =
                (1 - Math.exp(-1 / (2 * y)))
                        * (((2300 * x + 1900) * x + 2092) * x + 60)
                        / (((100 * x + 500) * x + 4) * x + 20);
        return new double[] {-branin, -currin};
    }

    private static double medianVolume(LongFunction<List<Trial>> search) {
        return Median.of(
                LongStream.rangeClosed(1, 20)
                        .parallel()
                        .mapToObj(
                                seed ->
                                        new Front(search.apply(seed))
                                                .hypervolume(new double[] {-18, -6}))
                        .toList());
    }

    @Test
    void fortyEvaluationsBeatThreeTimesAsManyRandomOnes() {
        double ours =
                medianVolume(
                        seed ->
                                new Optimiser(SQUARE, OptimiserTest::braninCurrin, seed)
                                        .run(40, share -> {}));
        double blind =
                medianVolume(
                        seed -> {
                            SplittableRandom random = new SplittableRandom(seed);
                            return Stream.generate(
                                            () -> List.of(random.nextDouble(), random.nextDouble()))
                                    .limit(120)
                                    .map(
                                            point ->
                                                    new Trial(
                                                            point,
                                                            Arrays.stream(braninCurrin(point))
                                                                    .boxed()
                                                                    .toList()))
                                    .toList();
                        });
        System.out.printf(
                "Branin-Currin: median hypervolume %.1f, and %.1f at random%n", ours, blind);
        assertThat(ours).isGreaterThan(blind).isGreaterThan(54);
    }

    @Test
    void findsOneObjectivesPeakOnWholeAndLogarithmicScales() {
        List<Parameter> space =
                List.of(Parameter.linear("n", 1, 50).rounded(), Parameter.log("rate", 1e-6, 1));
        Trial best =
                Collections.max(
                        new Optimiser(
                                        space,
                                        point ->
                                                new double[] {
                                                    -Math.pow((point.get(0) - 17) / 10, 2)
                                                            - Math.pow(
                                                                    Math.log10(point.get(1)) + 4, 2)
                                                },
                                        1)
                                .run(25, share -> {}),
                        Comparator.comparingDouble(trial -> trial.score(0)));
        assertThat(best.values().get(0)).isEqualTo(17);
        assertThat(best.values().get(1)).isBetween(0.8e-4, 1.25e-4);
    }

    @Test
    void failuresAreRecordedAndAvoided() {
        List<Trial> trials =
                new Optimiser(
                                SQUARE,
                                point ->
                                        point.get(1) < 0.5
                                                ? new double[] {Double.NaN, 1}
                                                : braninCurrin(point),
                                1)
                        .run(40, share -> {});
        assertThat(trials.subList(0, 6)).filteredOn(Trial::failed).hasSize(3);
        assertThat(trials.subList(6, 40)).filteredOn(Trial::failed).hasSizeLessThan(9);
        assertThat(new Optimiser(SQUARE, point -> new double[0], 1).run(10, share -> {}))
                .hasSize(10)
                .allMatch(Trial::failed);
    }

    @Test
    void stopsWhenEveryPointWasTried() {
        assertThat(
                        new Optimiser(
                                        List.of(Parameter.linear("n", 3, 7).rounded()),
                                        point -> new double[] {1, 1},
                                        1)
                                .run(40, share -> {}))
                .extracting(trial -> trial.values().get(0))
                .containsExactlyInAnyOrder(3.0, 4.0, 5.0, 6.0, 7.0);
    }

    @Test
    void theNumberOfThreadsChangesNothing() throws Exception {
        List<List<Trial>> runs = new ArrayList<>();
        for (int threads : new int[] {1, 5}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            runs.add(
                    pool.submit(
                                    () ->
                                            new Optimiser(SQUARE, OptimiserTest::braninCurrin, 3)
                                                    .run(15, share -> {}))
                            .get());
            pool.shutdown();
        }
        assertThat(runs.get(0)).isEqualTo(runs.get(1));
    }

    @Test
    void refiningHoldsOneParameterAndFindsTheBestOfTheOther() {
        Optimiser optimiser =
                new Optimiser(
                        SQUARE,
                        point ->
                                new double[] {
                                    -Math.pow(point.get(1) - point.get(0) / 2, 2), point.get(1)
                                },
                        1);
        assertThat(optimiser.attemptAll(List.of(List.of(0.6, 0.9), List.of(0.6, 0.9)))).hasSize(1);
        optimiser.run(8, share -> {});
        List<Trial> refined = optimiser.refine(18, 0, 0.6, share -> {}).subList(8, 18);
        assertThat(refined)
                .allMatch(trial -> trial.values().get(0) == 0.6)
                .anyMatch(trial -> Math.abs(trial.values().get(1) - 0.3) < 0.01);
    }
}
