package dev.myogate.models.optimise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The trials that no other beats in both of two objectives, by rising first objective. */
public final class Front {
    /** Sums of normalised scores that are this close count as a tie. */
    private static final double TIE = 0.05;

    private static final double MARGIN = 0.1;

    private final List<Trial> points = new ArrayList<>();

    public Front(List<Trial> trials) {
        Comparator<Trial> rising =
                Comparator.<Trial>comparingDouble(trial -> trial.score(0))
                        .thenComparingDouble(trial -> trial.score(1));
        for (Trial trial :
                trials.stream().filter(each -> !each.failed()).sorted(rising.reversed()).toList()) {
            if (points.isEmpty() || trial.score(1) > points.get(0).score(1)) {
                points.add(0, trial);
            }
        }
    }

    public List<Trial> points() {
        return points;
    }

    private double worst(int objective) {
        return points.get(objective == 0 ? 0 : points.size() - 1).score(objective);
    }

    private double range(int objective) {
        return points.get(objective == 0 ? points.size() - 1 : 0).score(objective)
                - worst(objective);
    }

    /**
     * Returns the index of the point with the largest sum of scores, each scaled from 0 to 1 over
     * the front. The two ends always tie; a tie goes to the first objective.
     */
    public int balanced() {
        double[] sums =
                points.stream()
                        .mapToDouble(
                                point ->
                                        points.size() == 1
                                                ? 0
                                                : (point.score(0) - worst(0)) / range(0)
                                                        + (point.score(1) - worst(1)) / range(1))
                        .toArray();
        double best = Arrays.stream(sums).max().orElseThrow();
        return IntStream.range(0, sums.length)
                .filter(i -> sums[i] >= best - TIE)
                .max()
                .orElseThrow();
    }

    /** Returns a corner a little worse than every point, so that the ends have a volume too. */
    public double[] reference() {
        return IntStream.range(0, 2)
                .mapToDouble(
                        objective ->
                                worst(objective)
                                        - MARGIN
                                                * (points.size() > 1
                                                        ? range(objective)
                                                        : Math.abs(worst(objective))))
                .toArray();
    }

    /** Returns the area that the points dominate beyond a corner. */
    public double hypervolume(double[] reference) {
        double area = 0, left = reference[0];
        for (Trial point : points) {
            if (point.score(0) > left) {
                area += (point.score(0) - left) * Math.max(0, point.score(1) - reference[1]);
                left = point.score(0);
            }
        }
        return area;
    }

    /**
     * Returns the exact expected gain in hypervolume from a point with independent normal scores.
     * The area not yet dominated is a row of strips, and in each the gain is a product of two
     * expected excesses.
     */
    double expectedImprovement(Belief first, Belief second, double[] reference) {
        double gain = 0, beyondLeft = first.expectedExcess(reference[0]);
        for (Trial point : points) {
            if (point.score(0) > reference[0]) {
                double beyondRight = first.expectedExcess(point.score(0));
                gain +=
                        (beyondLeft - beyondRight)
                                * second.expectedExcess(Math.max(point.score(1), reference[1]));
                beyondLeft = beyondRight;
            }
        }
        return gain + beyondLeft * second.expectedExcess(reference[1]);
    }
}
