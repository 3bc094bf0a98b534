package dev.myogate.runtime.lab.tuning;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.models.optimise.Front;
import dev.myogate.models.optimise.Optimiser;
import dev.myogate.models.optimise.Trial;
import dev.myogate.models.statistics.Median;
import dev.myogate.runtime.learn.IndexRow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sets the optimiser against random search, tuning {@code hankel} on the first channel of every
 * sixth recording of an index.
 */
public final class TuningStudy {
    private static final ReadOptions PLAIN = ReadOptions.of(Double.NaN);

    private TuningStudy() {}

    public static void main(String[] args) {
        List<IndexRow> listings = IndexRow.read(Path.of(args[0]), Double.NaN);

        IntStream.range(0, listings.size())
                .filter(i -> i % 6 == 0)
                .forEach(i -> search(read(listings.get(i)).only(0).first(15_000)));
    }

    static LoadedRecording read(IndexRow listing) {
        return LoadedRecording.read(
                listing.file().getFileName().toString(),
                listing.open(PLAIN),
                LoadedRecording.MAX_VALUES);
    }

    private static void search(LoadedRecording recording) {
        Tuner tuner = new Tuner(TuningRequest.of(TuningMethod.HANKEL, 1), List.of(recording));
        TuningProblem problem = tuner.problem(0);
        Function<List<Double>, double[]> scores = values -> tuner.scores(problem, values);
        List<List<Trial>> ours = new ArrayList<>(), blind = new ArrayList<>();
        for (long seed = 1; seed <= 20; seed++) {
            ours.add(new Optimiser(problem.space(), scores, seed).run(40, share -> {}));
            SplittableRandom random = new SplittableRandom(seed);
            blind.add(
                    Stream.generate(
                                    () ->
                                            problem.space().stream()
                                                    .map(
                                                            parameter ->
                                                                    parameter.valueAt(
                                                                            random.nextDouble()))
                                                    .toList())
                            .limit(120)
                            .toList()
                            .parallelStream()
                            .map(
                                    values ->
                                            new Trial(
                                                    values,
                                                    Arrays.stream(scores.apply(values))
                                                            .boxed()
                                                            .toList()))
                            .toList());
        }
        Front best =
                new Front(
                        Stream.concat(ours.stream(), blind.stream())
                                .flatMap(List::stream)
                                .toList());
        double[] corner = best.reference();
        ToDoubleFunction<List<List<Trial>>> share =
                runs ->
                        Median.of(
                                        runs.stream()
                                                .map(run -> new Front(run).hypervolume(corner))
                                                .toList())
                                / best.hypervolume(corner);
        System.out.printf(
                "| %s | %.3f | %.3f |%n",
                recording.name(), share.applyAsDouble(ours), share.applyAsDouble(blind));
    }
}
