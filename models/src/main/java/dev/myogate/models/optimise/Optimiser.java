package dev.myogate.models.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Starts with a Latin hypercube, and then tries whatever has the largest expected improvement: in
 * hypervolume for two objectives. The seed alone decides the trials, on any number of threads.
 */
public final class Optimiser {
    private static final int CANDIDATES = 600;
    private static final int REFINEMENTS = 60;

    private final List<Parameter> space;
    private final Function<List<Double>, double[]> objectives;
    private final Random random;
    private final List<Trial> trials = new ArrayList<>();

    /**
     * Prepares a search.
     *
     * @param objectives gives one or two scores, on any thread; none, or one that is not finite,
     *     for a candidate that fails
     */
    public Optimiser(
            List<Parameter> space, Function<List<Double>, double[]> objectives, long seed) {
        this.space = space;
        this.objectives = objectives;
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    /** Returns so many trials in their order, or fewer if the space holds no more. */
    public List<Trial> run(int evaluations, DoubleConsumer progress) {
        int start = Math.min(2 * space.size() + 2, (evaluations + 1) / 2);
        attemptAll(
                latinHypercube(Math.max(0, start - trials.size())).stream()
                        .map(this::valuesAt)
                        .toList());
        return extend(evaluations, progress, place -> place, List::copyOf);
    }

    /**
     * Goes on to so many trials, with one parameter held at a value and the first objective alone
     * in view. The trials at other values still inform the model.
     */
    public List<Trial> refine(int evaluations, int axis, double value, DoubleConsumer progress) {
        double held = space.get(axis).valueAt(space.get(axis).placeOf(value));
        return extend(
                evaluations,
                progress,
                place -> {
                    place[axis] = space.get(axis).placeOf(value);
                    return place;
                },
                good ->
                        good.stream()
                                .filter(trial -> trial.values().get(axis) == held)
                                .map(
                                        trial ->
                                                new Trial(
                                                        trial.values(),
                                                        trial.scores().subList(0, 1)))
                                .toList());
    }

    /** Tries those of these candidates that are new, and returns all trials so far. */
    public List<Trial> attemptAll(List<List<Double>> candidates) {
        Set<List<Double>> tried = tried();
        trials.addAll(
                candidates.stream().filter(tried::add).toList().parallelStream()
                        .map(this::attempt)
                        .toList());
        return List.copyOf(trials);
    }

    private Set<List<Double>> tried() {
        return trials.stream().map(Trial::values).collect(Collectors.toCollection(HashSet::new));
    }

    /**
     * Adds the most promising trial, again and again.
     *
     * @param confine moves a place into the part of the space that is searched
     * @param rivals gives, of the trials that worked, those that a new one has to beat
     */
    private List<Trial> extend(
            int evaluations,
            DoubleConsumer progress,
            UnaryOperator<double[]> confine,
            UnaryOperator<List<Trial>> rivals) {
        while (trials.size() < evaluations) {
            progress.accept((double) trials.size() / evaluations);
            List<Double> next = propose(confine, rivals);
            if (next == null) {
                break;
            }
            trials.add(attempt(next));
        }
        return List.copyOf(trials);
    }

    private Trial attempt(List<Double> values) {
        double[] scores = objectives.apply(values);
        return new Trial(
                values,
                Arrays.stream(scores).allMatch(Double::isFinite)
                        ? Arrays.stream(scores).boxed().toList()
                        : List.of());
    }

    private List<double[]> latinHypercube(int count) {
        List<double[]> places =
                Stream.generate(() -> new double[space.size()]).limit(count).toList();
        List<Integer> strata = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        for (int axis = 0; axis < space.size(); axis++) {
            Collections.shuffle(strata, random);
            for (int i = 0; i < count; i++) {
                places.get(i)[axis] = (strata.get(i) + random.nextDouble()) / count;
            }
        }
        return places;
    }

    private @Nullable List<Double> propose(
            UnaryOperator<double[]> confine, UnaryOperator<List<Trial>> rivals) {
        List<Trial> good = trials.stream().filter(trial -> !trial.failed()).toList();
        List<Trial> leaders = leaders(rivals.apply(good));
        ToDoubleFunction<double[]> promise = promise(good, leaders);
        Set<List<Double>> tried = tried();
        double[] best = null;
        double bestPromise = -1;
        for (int i = 0; i < CANDIDATES + REFINEMENTS; i++) {
            double[] place =
                    (i >= CANDIDATES && best != null)
                            ? near(best, 0.03)
                            : (i % 2 == 0 || leaders.isEmpty())
                                    ? anywhere()
                                    : near(
                                            placeOf(leaders.get(i / 2 % leaders.size())),
                                            0.3 * random.nextDouble());
            place = confine.apply(place);
            double value = promise.applyAsDouble(place);
            if (value > bestPromise && !tried.contains(valuesAt(place))) {
                bestPromise = value;
                best = place;
            }
        }
        return best == null ? null : valuesAt(best);
    }

    private static List<Trial> leaders(List<Trial> good) {
        return good.isEmpty() || good.get(0).scores().size() == 2
                ? new Front(good).points()
                : List.of(
                        Collections.max(good, Comparator.comparingDouble(trial -> trial.score(0))));
    }

    /** Returns the expected improvement at a place, times the chance that it works at all. */
    private ToDoubleFunction<double[]> promise(List<Trial> good, List<Trial> leaders) {
        if (leaders.isEmpty()) {
            return place -> 0;
        }
        ToDoubleFunction<double[]> improvement = improvement(good, leaders);
        if (good.size() == trials.size()) {
            return improvement;
        }
        GaussianProcess works = model(trials, trial -> trial.failed() ? -1 : 1);
        return place -> {
            // Where everything failed nothing is known, and that alone makes the improvement look
            // large.
            double chance = works.at(place).chanceAbove(0);
            return chance < 0.5 ? 0 : chance * improvement.applyAsDouble(place);
        };
    }

    private ToDoubleFunction<double[]> improvement(List<Trial> good, List<Trial> leaders) {
        GaussianProcess first = model(good, trial -> trial.score(0));
        if (leaders.get(0).scores().size() == 1) {
            return place -> first.at(place).expectedExcess(leaders.get(0).score(0));
        }
        GaussianProcess second = model(good, trial -> trial.score(1));
        Front front = new Front(leaders);
        double[] reference = front.reference();
        return place -> front.expectedImprovement(first.at(place), second.at(place), reference);
    }

    private GaussianProcess model(List<Trial> known, ToDoubleFunction<Trial> value) {
        return new GaussianProcess(
                known.stream().map(this::placeOf).toArray(double[][]::new),
                known.stream().mapToDouble(value).toArray());
    }

    private double[] anywhere() {
        return space.stream()
                .mapToDouble(parameter -> parameter.snap(random.nextDouble()))
                .toArray();
    }

    private double[] near(double[] place, double spread) {
        return IntStream.range(0, place.length)
                .mapToDouble(
                        i ->
                                space.get(i)
                                        .snap(
                                                Math.max(
                                                        0,
                                                        Math.min(
                                                                1,
                                                                place[i]
                                                                        + spread
                                                                                * random
                                                                                        .nextGaussian()))))
                .toArray();
    }

    private List<Double> valuesAt(double[] place) {
        return IntStream.range(0, place.length)
                .mapToObj(i -> space.get(i).valueAt(place[i]))
                .toList();
    }

    private double[] placeOf(Trial trial) {
        return IntStream.range(0, space.size())
                .mapToDouble(i -> space.get(i).placeOf(trial.values().get(i)))
                .toArray();
    }
}
