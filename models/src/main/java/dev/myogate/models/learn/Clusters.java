package dev.myogate.models.learn;

import dev.myogate.kernels.math.Vectors;
import dev.myogate.models.model.ModelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Where each phase of each class lies among the features. That is all that a linear discriminant
 * needs, and a model carries it so that it can reject unknown rows, and be adapted without the
 * recordings that it came from.
 */
public final class Clusters {
    /** A covariance takes 32 MB, and a few seconds to factor. */
    public static final int MAX_FEATURES = 2000;

    /** Past this, a covariance for each cluster would take too many rows and too much room. */
    private static final int MAX_OWN_FEATURES = 200;

    /** A cluster's own covariance counts for as much as the pooled one once it has so many rows. */
    private static final double OWN_EVIDENCE = 30;

    /**
     * Of a feature's whole variance, so that one that is constant in each class divides by no zero.
     */
    private static final double LEAST_VARIANCE = 1e-6;

    static final double SHRINKAGE = 0.05;

    final List<Cluster> all;
    final DMatrixRMaj pooled;

    Clusters(List<Cluster> all, DMatrixRMaj pooled) {
        this.all = all;
        this.pooled = pooled;
    }

    /** Measures means and the pooled covariance alone. */
    static Clusters pooledOf(Dataset data) {
        if (data.width() > MAX_FEATURES) {
            throw new ModelException(
                    "lda takes up to " + MAX_FEATURES + " features, not " + data.width(),
                    "use fewer channels, or features without logcov");
        }
        Map<Long, List<Dataset.Row>> groups = new TreeMap<>();
        data.rows()
                .forEach(
                        row ->
                                groups.computeIfAbsent(
                                                ((long) row.label << 32) + row.phase,
                                                key -> new ArrayList<>())
                                        .add(row));
        List<Cluster> all = groups.values().stream().map(Clusters::meanOf).toList();
        return new Clusters(
                all,
                Covariances.of(
                        all.stream().flatMap(cluster -> deviations(cluster, data)), data.width()));
    }

    private static Cluster meanOf(List<Dataset.Row> rows) {
        Dataset.Row first = rows.get(0);
        double[] mean = new double[first.features.length];
        Arrays.setAll(
                mean, i -> rows.stream().mapToDouble(row -> row.features[i]).sum() / rows.size());
        return new Cluster(first.label, first.phase, rows.size(), mean, null, 0);
    }

    private static Stream<double[]> deviations(Cluster cluster, Dataset data) {
        return data.rows().stream()
                .filter(cluster::holds)
                .map(
                        row -> {
                            double[] deviation = new double[data.width()];
                            Arrays.setAll(deviation, i -> row.features[i] - cluster.mean()[i]);
                            return deviation;
                        });
    }

    /** Measures rows that are in the order of time. */
    public static Clusters of(Dataset data) {
        Clusters plain = pooledOf(data);
        List<Cluster> all =
                plain.all.stream()
                        .map(
                                each ->
                                        new Cluster(
                                                each.label(),
                                                each.phase(),
                                                each.count(),
                                                each.mean(),
                                                ownCovariance(each, data, plain.pooled),
                                                0))
                        .toList();
        return ClusterGate.withRadii(new Clusters(all, plain.pooled), data, 1);
    }

    /**
     * Returns that of a cluster's rows about its mean, nearer to the pooled one the fewer they are.
     */
    static @Nullable DMatrixRMaj ownCovariance(Cluster cluster, Dataset data, DMatrixRMaj pooled) {
        if (cluster.phase() < 0 || data.width() > MAX_OWN_FEATURES) {
            return null;
        }
        double count = (double) data.rows().stream().filter(cluster::holds).count();
        return Covariances.blend(
                pooled,
                Covariances.of(deviations(cluster, data), data.width()),
                count / (count + OWN_EVIDENCE));
    }

    public int width() {
        return pooled.numRows;
    }

    /** Returns the mean of all rows. */
    double[] centre() {
        double[] centre = new double[width()];
        double count = count();
        all.forEach(
                each ->
                        Vectors.addScaled(
                                centre, each.count() / count, each.mean(), centre.length));
        return centre;
    }

    double count() {
        return all.stream().mapToDouble(Cluster::count).sum();
    }

    /** Returns each feature's variance over all rows, or 1 if it never changes. */
    double[] variances() {
        double[] centre = centre(), variances = new double[width()];
        double count = count();
        for (int i = 0; i < variances.length; i++) {
            double sum = pooled.get(i, i);
            for (Cluster each : all) {
                sum +=
                        each.count()
                                / count
                                * (each.mean()[i] - centre[i])
                                * (each.mean()[i] - centre[i]);
            }
            variances[i] = sum > 1e-24 * centre[i] * centre[i] && sum > 1e-60 ? sum : 1;
        }
        return variances;
    }

    DMatrixRMaj whitener(DMatrixRMaj covariance, double shrinkage) {
        return Covariances.whitener(
                covariance,
                shrinkage,
                Arrays.stream(variances()).map(each -> LEAST_VARIANCE * each).toArray());
    }

    /** Returns the same clusters for rows whose feature i is what {@code from[i]} was. */
    Clusters permuted(int[] from) {
        return new Clusters(
                all.stream()
                        .map(
                                each ->
                                        new Cluster(
                                                each.label(),
                                                each.phase(),
                                                each.count(),
                                                Arrays.stream(from)
                                                        .mapToDouble(i -> each.mean()[i])
                                                        .toArray(),
                                                each.own() == null
                                                        ? null
                                                        : Covariances.permuted(each.own(), from),
                                                each.radius()))
                        .toList(),
                Covariances.permuted(pooled, from));
    }

    /** Returns for each row the class of the nearest mean, by the pooled covariance. */
    public static int[] nearestClasses(Dataset known, List<double[]> rows) {
        Clusters clusters = pooledOf(known);
        DMatrixRMaj whitener = clusters.whitener(clusters.pooled, SHRINKAGE);
        double[] deviation = new double[known.width()];
        int[] nearest = new int[rows.size()];
        for (int row = 0; row < nearest.length; row++) {
            double least = Double.POSITIVE_INFINITY;
            double[] x = rows.get(row);
            for (Cluster each : clusters.all) {
                Arrays.setAll(deviation, i -> x[i] - each.mean()[i]);
                double distance = Covariances.distance(whitener, deviation);
                nearest[row] = distance < least ? each.label() : nearest[row];
                least = Math.min(least, distance);
            }
        }
        return nearest;
    }
}
