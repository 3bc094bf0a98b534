package dev.myogate.models;

import java.util.List;
import java.util.Map;

/** A compiled model. It belongs to one thread, and evaluating it allocates nothing. */
public interface Classifier {
    /** Returns how many features a row must have. */
    int width();

    /** Returns the class names, in the model's order. */
    List<String> classes();

    /** Returns the number of scores: one a class, or one in all for the second of two classes. */
    int scoreCount();

    /** Returns whether the scores are probabilities rather than margins. */
    boolean givesProbabilities();

    /** Returns the notes that the file carries. */
    Map<String, String> metadata();

    /** Writes a row's scores, and returns the index of its class. */
    int evaluate(double[] features, double[] scores);

    /** Returns one class's probability. Margins count as log-odds. */
    default double probability(double[] scores, int index) {
        if (scoreCount() == 1) {
            double second = givesProbabilities() ? scores[0] : 1 / (1 + StrictMath.exp(-scores[0]));
            return index == 1 ? second : 1 - second;
        }
        if (givesProbabilities()) {
            return scores[index];
        }
        double odds = 0;
        for (int other = 0; other < scoreCount(); other++) {
            odds += StrictMath.exp(scores[other] - scores[index]);
        }
        return 1 / odds;
    }
}
