package dev.myogate.models.optimise;

import java.util.List;

/**
 * A candidate and how it did.
 *
 * @param scores one for each objective; none if it failed
 */
public record Trial(List<Double> values, List<Double> scores) {
    public boolean failed() {
        return scores.isEmpty();
    }

    public double score(int objective) {
        return scores.get(objective);
    }
}
