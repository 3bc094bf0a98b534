package dev.myogate.models.trees;

import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.Links;
import dev.myogate.models.model.Purpose;
import dev.myogate.models.model.ScoreKind;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A forest of margins, and their link to probabilities or values. Classes are numbered from 0. */
public final class BoostedTrees implements Classifier {
    private final Forest forest;
    private final double[] base;
    private final boolean softmax;
    private final DoubleUnaryOperator reading;
    private final @Nullable DoubleUnaryOperator toValue;
    private final List<String> classes;
    private final double[] input;
    private final double[] margins;

    /**
     * Joins the parts. A single margin is that of the second of two classes.
     *
     * @param softmax whether the classes compete; if not, each has its own sigmoid
     * @param reading what the library does to a feature before its trees see it
     * @param toValue for a regressor, what it does to each margin
     */
    BoostedTrees(
            Forest forest,
            double[] base,
            boolean softmax,
            DoubleUnaryOperator reading,
            @Nullable DoubleUnaryOperator toValue) {
        this.toValue = toValue;
        this.forest = forest;
        this.base = base;
        this.softmax = softmax;
        this.reading = reading;
        classes =
                toValue != null
                        ? List.of()
                        : IntStream.range(0, Math.max(2, forest.targets()))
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
        if (toValue != null) {
            for (int i = 0; i < margins.length; i++) {
                scores[i] = toValue.applyAsDouble(margins[i]);
            }
            return NO_CLASS;
        }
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
    public Purpose purpose() {
        return toValue == null ? Purpose.CLASSIFIER : Purpose.REGRESSOR;
    }

    @Override
    public long multiplies() {
        return input.length + forest.longestWalk();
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
        return toValue == null ? classes.size() : margins.length;
    }

    @Override
    public ScoreKind scoreKind() {
        return toValue == null ? ScoreKind.PROBABILITY : ScoreKind.VALUE;
    }
}
