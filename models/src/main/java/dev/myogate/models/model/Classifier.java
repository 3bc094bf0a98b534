package dev.myogate.models.model;

import java.util.List;
import java.util.Map;

/** A compiled model. It belongs to one thread, and evaluating it allocates nothing. */
public interface Classifier {
    /** Returns how many features a row must have. */
    int width();

    /**
     * Returns whether rows of this length suit it. Some files state only the least that they need.
     */
    default boolean takes(int features) {
        return features == width();
    }

    /** Returns the class names, in the model's order. */
    List<String> classes();

    /** Returns the number of scores. A single one belongs to the second of two classes. */
    int scoreCount();

    ScoreKind scoreKind();

    /** Returns the notes that the file carries. */
    default Map<String, String> metadata() {
        return Map.of();
    }

    /** Writes a row's scores, and returns the index of its class. */
    int evaluate(double[] features, double[] scores);

    /** Returns one class's probability, as far as the scores tell it. */
    default double probability(double[] scores, int index) {
        return scoreKind().probability(scores, scoreCount(), classes().size(), index);
    }
}
