package dev.myogate.models.model;

import java.util.List;
import java.util.Map;

/**
 * A compiled model, which may also be a regressor. It belongs to one thread, and evaluating it
 * allocates nothing.
 */
public interface Classifier {
    /** What {@link #evaluate} returns for a regressor. */
    int NO_CLASS = -1;

    /** Returns what the file says that the model is for. */
    default Purpose purpose() {
        return Purpose.CLASSIFIER;
    }

    /** Returns the input's shape without the batch axis. A row holds it, last axis fastest. */
    default List<Integer> inputShape() {
        return List.of(width());
    }

    /**
     * Returns the cost of one row. Other work, such as a step down a tree, counts as multiplies.
     */
    default long multiplies() {
        return width();
    }

    /** Returns how many features a row must have. */
    int width();

    /**
     * Returns whether rows of this length suit it. Some files state only the least that they need.
     */
    default boolean takes(int features) {
        return features == width();
    }

    /** Returns the class names, in the model's order. A regressor has none. */
    List<String> classes();

    /** Returns the number of scores. A single one belongs to the second of two classes. */
    int scoreCount();

    ScoreKind scoreKind();

    /** Returns the notes that the file carries. */
    default Map<String, String> metadata() {
        return Map.of();
    }

    /**
     * Writes a row's scores or values, and returns the index of its class, or {@link #NO_CLASS}.
     */
    int evaluate(double[] features, double[] scores);

    /** Returns one class's probability, as far as the scores tell it. Not for regressors. */
    default double probability(double[] scores, int index) {
        return scoreKind().probability(scores, scoreCount(), classes().size(), index);
    }
}
