package dev.myogate.models.learn;

import dev.myogate.models.onnx.OnnxWriter;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Linear discriminant analysis between {@link Clusters}, whose probabilities are summed by class.
 * The pooled covariance S becomes {@code (1 - s) S + s diag(S)} for a shrinkage s, and the priors
 * are the clusters' shares of the rows.
 */
final class LdaLearner implements Learner {
    private static final float LEAST_PROBABILITY = 1e-30f;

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
        return write(
                Clusters.pooledOf(data),
                settings.number("shrinkage"),
                data.classes().size(),
                graph);
    }

    static OnnxWriter write(Clusters clusters, double shrinkage, int classes, OnnxWriter graph) {
        int width = clusters.width(), count = clusters.all.size();
        // The file holds floats, and the weights must suit what it holds.
        double[] centre = Arrays.stream(clusters.centre()).map(each -> (float) each).toArray();
        double[] scales =
                Arrays.stream(clusters.variances())
                        .map(each -> (float) (1 / Math.sqrt(each)))
                        .toArray();
        DMatrixRMaj whitener = clusters.whitener(clusters.pooled, shrinkage);
        float[][] weights = new float[width][count], sums = new float[count][classes];
        float[] bias = new float[count];
        boolean summed = count != classes;
        for (int k = 0; k < count; k++) {
            Cluster cluster = clusters.all.get(k);
            DMatrixRMaj mean = new DMatrixRMaj(cluster.mean());
            CommonOps_DDRM.subtractEquals(mean, new DMatrixRMaj(centre));
            DMatrixRMaj white = CommonOps_DDRM.mult(whitener, mean, null);
            DMatrixRMaj solved = CommonOps_DDRM.multTransA(whitener, white, null);
            for (int i = 0; i < width; i++) {
                weights[i][k] = (float) (solved.get(i) / scales[i]);
            }
            bias[k] =
                    (float)
                            (StrictMath.log(cluster.count() / clusters.count())
                                    - CommonOps_DDRM.dot(white, white) / 2);
            sums[k][cluster.label()] = 1;
            summed |= cluster.label() != k;
        }
        graph.scaler(centre, scales).dense(weights, bias).softmax();
        float[] least = new float[classes];
        Arrays.fill(least, LEAST_PROBABILITY);
        // The last softmax changes nothing, but tells any reader that these are probabilities.
        return summed ? graph.dense(sums, least).log().softmax() : graph;
    }
}
