package dev.myogate.models.onnx;

import dev.myogate.models.model.Links;
import java.util.Arrays;

/**
 * From an SVM's duels to probabilities: Platt's sigmoid for each pair, then the second method of
 * Wu, Lin and Weng (2004). The loose stopping rule is libsvm's, and is part of what a model means.
 */
final class Coupling {
    private static final int MAX_SWEEPS = 100;
    private static final double CLAMP = 1e-7;

    private final int classes;
    private final double[] slopes;
    private final double[] intercepts;
    private final double[][] q;
    private final double[] qp;

    Coupling(int classes, double[] slopes, double[] intercepts) {
        this.classes = classes;
        this.slopes = slopes;
        this.intercepts = intercepts;
        q = new double[classes][classes];
        qp = new double[classes];
    }

    long worstCost() {
        return 2L * MAX_SWEEPS * classes * classes;
    }

    void solve(double[] decisions, double[] p) {
        fill(decisions);
        Arrays.fill(p, 1.0 / classes);
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            double pqp = 0;
            for (int t = 0; t < classes; t++) {
                qp[t] = 0;
                for (int j = 0; j < classes; j++) {
                    qp[t] += q[t][j] * p[j];
                }
                pqp += p[t] * qp[t];
            }
            if (isSettled(pqp)) {
                return;
            }
            for (int t = 0; t < classes; t++) {
                double step = (pqp - qp[t]) / q[t][t];
                double shrink = 1 / (1 + step);
                p[t] += step;
                pqp = (pqp + step * (step * q[t][t] + 2 * qp[t])) * shrink * shrink;
                for (int j = 0; j < classes; j++) {
                    qp[j] = (qp[j] + step * q[t][j]) * shrink;
                    p[j] *= shrink;
                }
            }
        }
    }

    private boolean isSettled(double pqp) {
        for (double value : qp) {
            if (!(Math.abs(value - pqp) < 0.005 / classes)) {
                return false;
            }
        }
        return true;
    }

    private void fill(double[] decisions) {
        for (int t = 0; t < classes; t++) {
            q[t][t] = 0;
        }
        int pair = 0;
        for (int i = 0; i < classes; i++) {
            for (int j = i + 1; j < classes; j++, pair++) {
                double first = Links.logistic(-(slopes[pair] * decisions[pair] + intercepts[pair]));
                first = Math.max(CLAMP, Math.min(1 - CLAMP, first));
                double second = 1 - first;
                q[i][i] += second * second;
                q[j][j] += first * first;
                q[i][j] = -first * second;
                q[j][i] = q[i][j];
            }
        }
    }
}
