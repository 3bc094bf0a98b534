package dev.myogate.models.trees;

import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.Links;
import dev.myogate.models.model.ScoreKind;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A forest of margins, and their link to probabilities. Its classes are numbered from 0. */
public final class BoostedTrees implements Classifier {
    private final Forest forest;
    private final double[] base;
    private final boolean softmax;
    private final DoubleUnaryOperator reading;
    private final List<String> classes;
    private final double[] input;
    private final double[] margins;

    /**
     * Joins the parts. A single margin is that of the second of two classes.
     *
     * @param softmax whether the classes compete; if not, each has its own sigmoid
     * @param reading what the library does to a feature before its trees see it
     */
    BoostedTrees(Forest forest, double[] base, boolean softmax, DoubleUnaryOperator reading) {
        this.forest = forest;
        this.base = base;
        this.softmax = softmax;
        this.reading = reading;
        classes =
                IntStream.range(0, Math.max(2, forest.targets()))
                        .mapToObj(Integer::toString)
                        .toList();
        input = new double[forest.width()];
        margins = new double[forest.targets()];
    }

    @Override
    public int evaluate(double[] features, double[] scores) {
        for (int i = 0; i < input.length; i++) {
            input[i] = reading.applyAsDouble(features[i]);
        }
        System.arraycopy(base, 0, margins, 0, base.length);
        forest.addTo(input, margins);
        if (margins.length == 1) {
            scores[1] = Links.logistic(margins[0]);
            scores[0] = 1 - scores[1];
            return margins[0] > 0 ? 1 : 0;
        }
        if (softmax) {
            Links.softmax(margins, scores);
        } else {
            Links.logistic(margins, scores);
        }
        return Links.firstLargest(margins);
    }

    public Forest forest() {
        return forest;
    }

    /** Returns the margins that the trees add to. */
    public double[] base() {
        return base.clone();
    }

    @Override
    public int width() {
        return input.length;
    }

    @Override
    public List<String> classes() {
        return classes;
    }

    @Override
    public int scoreCount() {
        return classes.size();
    }

    @Override
    public ScoreKind scoreKind() {
        return ScoreKind.PROBABILITY;
    }
}
