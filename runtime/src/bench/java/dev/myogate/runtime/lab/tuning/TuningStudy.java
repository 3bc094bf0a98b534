package dev.myogate.runtime.lab.tuning;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.envelope.Cufir;
import dev.myogate.kernels.envelope.MovingAverage;
import dev.myogate.kernels.math.Vectors;
import dev.myogate.models.optimise.Front;
import dev.myogate.models.optimise.Optimiser;
import dev.myogate.models.optimise.Trial;
import dev.myogate.models.statistics.Median;
import dev.myogate.runtime.learn.IndexRow;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prints two tables. {@code search INDEX} sets the optimiser against random search, on the first
 * channel of every sixth recording. {@code envelope INDEX} sets tuned profiles against the best
 * plain envelopes, on recordings whose true envelope is in the file that a column of that name
 * gives.
 */
public final class TuningStudy {
    private static final ReadOptions PLAIN = ReadOptions.of(Double.NaN);
    private static final int[] WINDOWS_MS = {30, 50, 70, 100, 140, 190, 260, 350, 480};

    private TuningStudy() {}

    public static void main(String[] args) {
        List<IndexRow> listings = IndexRow.read(Path.of(args[1]), Double.NaN);
        if (args[0].equals("search")) {
            IntStream.range(0, listings.size())
                    .filter(i -> i % 6 == 0)
                    .forEach(i -> search(read(listings.get(i)).only(0).first(15_000)));
            return;
        }
        for (int delayMs : new int[] {50, 150, 500}) {
            List<double[]> errors =
                    listings.parallelStream()
                            .map(listing -> envelopeErrors(listing, delayMs))
                            .toList();
            System.out.printf("| %d ms |", delayMs);
            IntStream.range(0, 3)
                    .forEach(
                            i ->
                                    System.out.printf(
                                            " %.3f |",
                                            errors.stream()
                                                    .mapToDouble(row -> row[i])
                                                    .average()
                                                    .orElseThrow()));
            System.out.println();
        }
    }

    private static LoadedRecording read(IndexRow listing) {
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

    /** Everything is chosen on the first half, the plain envelopes with the truth in hand. */
    private static double[] envelopeErrors(IndexRow listing, int delayMs) {
        LoadedRecording raw = read(listing);
        double perMs = raw.format().rateHz() / 1000;
        double[] truth =
                read(new IndexRow(
                                listing.file().resolveSibling(listing.cell("envelope")),
                                listing.rateHz(),
                                Map.of(),
                                ""))
                        .channel(0);
        int half = raw.length() / 2, allowed = (int) (delayMs * perMs);
        Plan tuned =
                new Tuner(
                                new TuningRequest(TuningMethod.HANKEL, false, delayMs, 40, 1),
                                List.of(raw.first(half)))
                        .search(share -> {})
                        .plan(Arithmetic.FIXED);
        Step rectify = tuned.output().input().input();
        double[] rectified = raw.through(rectify, Arithmetic.FIXED).channel(0);
        List<Stage> averages = new ArrayList<>(), cufirs = new ArrayList<>();
        for (int windowMs : WINDOWS_MS) {
            int window = (int) (windowMs * perMs);
            averages.add(new MovingAverage(window));
            for (int states = 1; states <= 3; states++) {
                cufirs.addAll(
                        List.of(new Cufir(window, 0, states), new Cufir(window, 0.65, states)));
            }
        }
        double[] ours =
                WholeRecord.advanced(
                        raw.through(tuned).channel(0),
                        (int) Math.round(Step.delayTo(tuned.output())));
        return Stream.of(
                        ours,
                        best(averages, rectified, truth, allowed),
                        best(cufirs, rectified, truth, allowed))
                .mapToDouble(envelope -> error(envelope, truth, half, truth.length))
                .toArray();
    }

    private static double[] best(
            List<Stage> stages, double[] rectified, double[] truth, int allowed) {
        return stages.stream()
                .map(stage -> WholeRecord.run(stage, rectified))
                .flatMap(
                        late ->
                                IntStream.rangeClosed(0, 25)
                                        .mapToObj(
                                                step ->
                                                        WholeRecord.advanced(
                                                                late,
                                                                Math.min(allowed, 250)
                                                                        * step
                                                                        / 25)))
                .min(
                        Comparator.comparingDouble(
                                envelope -> error(envelope, truth, 0, truth.length / 2)))
                .orElseThrow();
    }

    /** Returns the RMS error at the best gain, relative to the truth's RMS. */
    private static double error(double[] envelope, double[] truth, int from, int to) {
        double both = Vectors.dot(envelope, from, truth, from, to - from);
        return Math.sqrt(
                1
                        - both
                                * both
                                / Vectors.dot(envelope, from, envelope, from, to - from)
                                / Vectors.dot(truth, from, truth, from, to - from));
    }
}
