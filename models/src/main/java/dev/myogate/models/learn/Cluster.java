package dev.myogate.models.learn;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one phase of one class, as a Gaussian.
 *
 * @param phase negative for one that never begins a command, such as a release
 * @param own its covariance; null where the pooled one serves
 * @param radius the distance within which most of its smoothed rows lie
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Cluster(
        int label,
        int phase,
        double count,
        double[] mean,
        @Nullable DMatrixRMaj own,
        double radius) {
    boolean isLike(Cluster other) {
        return label == other.label && phase == other.phase;
    }

    boolean holds(Dataset.Row row) {
        return label == row.label && phase == row.phase;
    }

    Cluster withRadius(double other) {
        return new Cluster(label, phase, count, mean, own, other);
    }
}
