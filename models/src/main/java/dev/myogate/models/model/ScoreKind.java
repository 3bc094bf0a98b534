package dev.myogate.models.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What a classifier's scores stand for. */
public enum ScoreKind {
    PROBABILITY,
    /** Margins or logits, which count as log-odds. */
    MARGIN,
    /**
     * An SVM's decision value for each pair of classes, positive for the pair's first. Two classes
     * give {@code -d} and {@code d}. A value of 1, the edge of the margin, counts as odds of 9.
     */
    PAIRWISE,
    /** A regressor's outputs, in the units that it was trained on. */
    VALUE;

    private static final double LOG_ODDS_AT_MARGIN = StrictMath.log(9);

    double probability(double[] scores, int count, int classes, int index) {
        if (count == 1) {
            double second = this == PROBABILITY ? scores[0] : Links.logistic(scores[0]);
            return index == 1 ? second : 1 - second;
        }
        if (this == PROBABILITY) {
            return scores[index];
        }
        double odds = 1;
        for (int other = 0; other < classes; other++) {
            if (other != index) {
                odds += StrictMath.exp(-lead(scores, classes, index, other));
            }
        }
        return 1 / odds;
    }

    /** Returns the log-odds of one class over another. */
    private double lead(double[] scores, int classes, int index, int other) {
        if (this == MARGIN) {
            return scores[index] - scores[other];
        }
        int first = Math.min(index, other), second = Math.max(index, other);
        int pair = classes == 2 ? 1 : first * (2 * classes - first - 1) / 2 + second - first - 1;
        return LOG_ODDS_AT_MARGIN * (index == first ? scores[pair] : -scores[pair]);
    }

    /** Returns a heading for each score. */
    public List<String> headings(List<String> classes, int count) {
        if (this == VALUE) {
            return IntStream.range(0, count).mapToObj(i -> "y" + i).toList();
        }
        if (this != PAIRWISE) {
            return classes.subList(classes.size() - count, classes.size()).stream()
                    .map(name -> (this == PROBABILITY ? "p_" : "s_") + name)
                    .toList();
        }
        List<String> headings = new ArrayList<>();
        if (classes.size() == 2) {
            headings.add("minus_d_" + classes.get(0) + "_vs_" + classes.get(1));
        }
        for (int i = 0; i < classes.size(); i++) {
            for (int j = i + 1; j < classes.size(); j++) {
                headings.add("d_" + classes.get(i) + "_vs_" + classes.get(j));
            }
        }
        return headings;
    }
}
