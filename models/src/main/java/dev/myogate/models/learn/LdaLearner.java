package dev.myogate.models.learn;

import dev.myogate.kernels.math.Vectors;
import dev.myogate.models.model.ModelException;
import dev.myogate.models.onnx.OnnxWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Linear discriminant analysis. The pooled covariance S becomes {@code (1 - s) S + s diag(S)} for a
 * shrinkage s, and the priors are the classes' shares of the rows.
 */
final class LdaLearner implements Learner {
    /** Its covariance takes 32 MB, and a few seconds to factor. */
    private static final int MAX_FEATURES = 2000;

    /** Keeps a feature that never varies within a class from dividing by zero. */
    private static final double MIN_VARIANCE = 1e-6;

    @Override
    public List<Hyperparameters> grid() {
        return Hyperparameters.grid("shrinkage", 0.01, 0.001, 0.05, 0.2);
    }

    @Override
    public int maxRows() {
        return 200_000;
    }

    @Override
    public OnnxWriter fit(Dataset data, Hyperparameters settings, long seed, OnnxWriter graph) {
        if (data.width() > MAX_FEATURES) {
            throw new ModelException(
                    "lda takes up to " + MAX_FEATURES + " features, not " + data.width(),
                    "use fewer channels, or features without logcov");
        }
        Standardiser standard = new Standardiser(data);
        int classes = data.classes().size();
        DMatrixRMaj means = new DMatrixRMaj(data.width(), classes);
        double[] counts = IntStream.range(0, classes).mapToDouble(data::count).toArray();
        for (Dataset.Row row : data.rows()) {
            for (int i = 0; i < data.width(); i++) {
                means.add(i, row.label, standard.of(row, i) / counts[row.label]);
            }
        }
        DMatrixRMaj solved = new DMatrixRMaj(data.width(), classes);
        if (!CommonOps_DDRM.solveSPD(
                covariance(data, standard, means, settings.number("shrinkage")), means, solved)) {
            throw new IllegalStateException("a shrunk covariance must be positive definite");
        }
        float[][] weights = new float[data.width()][classes];
        float[] bias = new float[classes];
        for (int label = 0; label < classes; label++) {
            double offset = StrictMath.log(counts[label] / data.size());
            for (int i = 0; i < data.width(); i++) {
                weights[i][label] = (float) solved.get(i, label);
                offset -= solved.get(i, label) * means.get(i, label) / 2;
            }
            bias[label] = (float) offset;
        }
        return standard.writeTo(graph).dense(weights, bias).softmax();
    }

    private static DMatrixRMaj covariance(
            Dataset data, Standardiser standard, DMatrixRMaj means, double shrinkage) {
        int width = data.width();
        double[][] sums = new double[width][width];
        double[] centred = new double[width];
        for (Dataset.Row row : data.rows()) {
            for (int i = 0; i < width; i++) {
                centred[i] = standard.of(row, i) - means.get(i, row.label);
                Vectors.addScaled(sums[i], centred[i], centred, i + 1);
            }
        }
        DMatrixRMaj covariance = new DMatrixRMaj(width, width);
        for (int i = 0; i < width; i++) {
            covariance.set(i, i, Math.max(MIN_VARIANCE, sums[i][i] / data.size()));
            for (int j = 0; j < i; j++) {
                covariance.set(i, j, (1 - shrinkage) * sums[i][j] / data.size());
                covariance.set(j, i, covariance.get(i, j));
            }
        }
        return covariance;
    }
}
