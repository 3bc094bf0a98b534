package dev.myogate.models.optimise;

import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * Regression on the unit cube with the Matérn kernel {@code (1 + r + r^2/3) exp(-r)}, where r is √5
 * times the distance in length scales. Those and the noise maximise the marginal likelihood, under
 * a weak prior; the signal's variance has a closed form.
 */
final class GaussianProcess {
    private static final double USUAL_LOG_LENGTH = StrictMath.log(0.6);
    private static final double PRIOR_VARIANCE = 2;
    private static final double MIN_LOG_NOISE = StrictMath.log(1e-8);
    private static final double[] STEPS = {1.2, 1.2, 0.6, 0.3};

    private final double[][] places;
    private final double[] centred;
    private final double mean;
    private final int count;
    private final double[] inverseLengths;
    private final DMatrixRMaj factor;

    /** The centred values, solved against the factor. */
    private double[] whitened = {};

    private double variance;

    GaussianProcess(double[][] places, double[] values) {
        this.places = places;
        count = values.length;
        mean = Vectors.mean(values, count);
        centred = values.clone();
        Vectors.add(centred, count, -mean);
        inverseLengths = new double[places[0].length];
        factor = new DMatrixRMaj(count, count);
        fit();
    }

    /** Searches one logarithm at a time: those of the lengths, and then that of the noise. */
    private void fit() {
        double[] logs = new double[inverseLengths.length + 1];
        Arrays.fill(logs, USUAL_LOG_LENGTH);
        logs[inverseLengths.length] = StrictMath.log(1e-4);
        double best = condition(logs);
        for (double step : STEPS) {
            for (int i = 0; i < logs.length; i++) {
                double from = logs[i],
                        chosen = from,
                        stride = i < inverseLengths.length ? step : 3 * step;
                for (int sign = 1; sign >= -1 && chosen == from; sign -= 2) {
                    logs[i] = Math.max(MIN_LOG_NOISE, from + sign * stride);
                    double evidence = condition(logs);
                    if (evidence > best) {
                        best = evidence;
                        chosen = logs[i];
                    }
                }
                logs[i] = chosen;
            }
        }
        condition(logs);
    }

    /** Takes these settings, and returns their log posterior but for a constant. */
    private double condition(double[] logs) {
        double evidence = 0;
        for (int i = 0; i < inverseLengths.length; i++) {
            inverseLengths[i] = StrictMath.exp(-logs[i]);
            evidence -=
                    (logs[i] - USUAL_LOG_LENGTH)
                            * (logs[i] - USUAL_LOG_LENGTH)
                            / (2 * PRIOR_VARIANCE);
        }
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                factor.set(i, j, kernel(places[i], places[j]));
                factor.set(j, i, factor.get(i, j));
            }
            factor.set(i, i, 1 + StrictMath.exp(logs[inverseLengths.length]));
        }
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
            return Double.NEGATIVE_INFINITY;
        }
        whitened = centred.clone();
        TriangularSolver_DDRM.solveL(factor.data, whitened, count);
        variance = Vectors.dot(whitened, 0, whitened, 0, count) / count + 1e-200;
        for (int i = 0; i < count; i++) {
            evidence -= StrictMath.log(factor.get(i, i));
        }
        return evidence - count * StrictMath.log(variance) / 2;
    }

    private double kernel(double[] one, double[] other) {
        double squares = 0;
        for (int i = 0; i < one.length; i++) {
            double apart = (one[i] - other[i]) * inverseLengths[i];
            squares += apart * apart;
        }
        double r = Math.sqrt(5 * squares);
        return (1 + r + r * r / 3) * StrictMath.exp(-r);
    }

    Belief at(double[] place) {
        double[] weights = new double[count];
        Arrays.setAll(weights, i -> kernel(place, places[i]));
        TriangularSolver_DDRM.solveL(factor.data, weights, count);
        double unexplained = Math.max(1e-12, 1 - Vectors.dot(weights, 0, weights, 0, count));
        return new Belief(
                mean + Vectors.dot(weights, 0, whitened, 0, count),
                Math.sqrt(variance * unexplained));
    }
}
