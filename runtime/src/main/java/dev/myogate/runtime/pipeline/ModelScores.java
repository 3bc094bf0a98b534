package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.RowState;
import dev.myogate.models.model.Classifier;
import dev.myogate.runtime.event.EventSlot;
import java.util.Arrays;

/**
 * What a model makes of each row of a window. A row that is not ready, or not due, keeps its old
 * scores.
 */
final class ModelScores {
    private final Classifier[] byRow;
    private final Window window;
    private final double[][] scores;
    private final int[] labels;

    ModelScores(Plan.Detection plan, Window window) {
        byRow = new Classifier[window.rows()];
        Arrays.setAll(
                byRow,
                row -> plan.byChannel().isEmpty() ? plan.classifier() : plan.byChannel().get(row));
        this.window = window;
        scores = new double[window.rows()][plan.classifier().scoreCount()];
        labels = new int[window.rows()];
    }

    void evaluate(boolean[] due) {
        for (int row = 0; row < labels.length; row++) {
            if (due[row] && window.state(row) == RowState.READY) {
                labels[row] = byRow[row].evaluate(window.row(row), scores[row]);
            }
        }
    }

    /** Shows an observer the scores of the rows that are ready. */
    void show(long last, boolean joint, Observer observer) {
        for (int row = 0; row < labels.length; row++) {
            if (window.state(row) == RowState.READY) {
                observer.scores(last, joint ? EventSlot.ALL : row, scores[row]);
            }
        }
    }

    /** Returns the index of a row's class. */
    int label(int row) {
        return labels[row];
    }

    /** Returns one of the numbers that the model gave. */
    double score(int row, int index) {
        return scores[row][index];
    }

    double probability(int row, int label) {
        return byRow[row].probability(scores[row], label);
    }
}
