package dev.myogate.models.model;

import java.util.List;

/**
 * A classifier of one level {@code x}, whose odds of activity are {@code 9 (x / threshold)^12}. The
 * probability is 0.9 at the threshold, and 0.4 at four fifths of it.
 */
public record Threshold(double level) implements Classifier {
    private static final double ODDS_AT_THRESHOLD = 9;
    private static final int STEEPNESS = 12;
    private static final List<String> CLASSES = List.of("rest", "active");

    @Override
    public int width() {
        return 1;
    }

    @Override
    public List<String> classes() {
        return CLASSES;
    }

    @Override
    public int scoreCount() {
        return 1;
    }

    @Override
    public ScoreKind scoreKind() {
        return ScoreKind.PROBABILITY;
    }

    @Override
    public int evaluate(double[] features, double[] scores) {
        scores[0] =
                1
                        - 1
                                / (1
                                        + ODDS_AT_THRESHOLD
                                                * StrictMath.exp(
                                                        STEEPNESS
                                                                * StrictMath.log(
                                                                        Math.max(0, features[0])
                                                                                / level)));
        return features[0] >= level ? 1 : 0;
    }
}
