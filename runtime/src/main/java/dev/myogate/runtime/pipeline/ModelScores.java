package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.RowState;
import dev.myogate.models.model.Classifier;

/** What a model makes of each row of a window. A row that is not ready keeps its old scores. */
final class ModelScores {
    private final Classifier classifier;
    private final Window window;
    private final double[][] scores;
    private final int[] labels;

    ModelScores(Classifier classifier, Window window) {
        this.classifier = classifier;
        this.window = window;
        scores = new double[window.rows()][classifier.scoreCount()];
        labels = new int[window.rows()];
    }

    void evaluate() {
        for (int row = 0; row < labels.length; row++) {
            if (window.state(row) == RowState.READY) {
                labels[row] = classifier.evaluate(window.row(row), scores[row]);
            }
        }
    }

    /** Returns the index of a row's class. */
    int label(int row) {
        return labels[row];
    }

    double probability(int row, int label) {
        return classifier.probability(scores[row], label);
    }
}
