package dev.myogate.models.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/**
 * Tells whether the mean of the last four rows is like what a class was trained on: within 1.5
 * times the Mahalanobis distance that holds 80% of one of its clusters. The covariance is halfway
 * between that cluster's own and the pooled one. One thread; no allocation.
 */
public final class ClusterGate {
    /** The mean has less noise than a row, so that a small but steady difference shows. */
    private static final int SMOOTHED_ROWS = 4;

    private static final double HELD_SHARE = 0.8;
    private static final double MARGIN = 1.5;

    private final Cluster[] clusters;
    private final DMatrixRMaj[] whiteners;
    private final double[][] latest;
    private final double[] deviation;
    private long rows;

    public ClusterGate(Clusters fitted) {
        clusters = fitted.all.stream().filter(each -> each.phase() >= 0).toArray(Cluster[]::new);
        DMatrixRMaj shared = fitted.whitener(fitted.pooled, Clusters.SHRINKAGE);
        whiteners =
                Arrays.stream(clusters)
                        .map(
                                each ->
                                        each.own() == null
                                                ? shared
                                                : fitted.whitener(
                                                        Covariances.blend(
                                                                fitted.pooled, each.own(), 0.5),
                                                        Clusters.SHRINKAGE))
                        .toArray(DMatrixRMaj[]::new);
        latest = new double[SMOOTHED_ROWS][fitted.width()];
        deviation = new double[fitted.width()];
    }

    /** Gives each cluster that has rows in the data the radius of those, times an allowance. */
    static Clusters withRadii(Clusters fitted, Dataset data, double allowance) {
        ClusterGate gate = new ClusterGate(fitted);
        List<List<Double>> distances =
                Stream.<List<Double>>generate(ArrayList::new).limit(gate.clusters.length).toList();
        double[] features = new double[data.width()];
        int recording = -1;
        for (Dataset.Row row : data.rows()) {
            if (row.recording != recording) {
                gate.reset();
                recording = row.recording;
            }
            Arrays.setAll(features, i -> row.features[i]);
            gate.accept(features);
            for (int i = 0; i < gate.clusters.length; i++) {
                if (gate.clusters[i].holds(row)) {
                    distances.get(i).add(gate.distance(i));
                }
            }
        }
        List<Cluster> all =
                new ArrayList<>(fitted.all.stream().filter(each -> each.phase() < 0).toList());
        for (int i = 0; i < gate.clusters.length; i++) {
            List<Double> sorted = distances.get(i).stream().sorted().toList();
            all.add(
                    sorted.isEmpty()
                            ? gate.clusters[i]
                            : gate.clusters[i].withRadius(
                                    allowance
                                            * sorted.get(
                                                    (int)
                                                            Math.round(
                                                                    HELD_SHARE
                                                                            * (sorted.size()
                                                                                    - 1)))));
        }
        return new Clusters(all, fitted.pooled);
    }

    public void accept(double[] row) {
        System.arraycopy(row, 0, latest[(int) (rows++ % SMOOTHED_ROWS)], 0, deviation.length);
    }

    /** Judges the rows so far, of which there must be one. */
    public boolean admits(int label) {
        for (int i = 0; i < clusters.length; i++) {
            if (clusters[i].label() == label && distance(i) <= MARGIN * clusters[i].radius()) {
                return true;
            }
        }
        return false;
    }

    private double distance(int cluster) {
        int count = (int) Math.min(rows, SMOOTHED_ROWS);
        double[] mean = clusters[cluster].mean();
        for (int i = 0; i < deviation.length; i++) {
            double sum = 0;
            for (int row = 0; row < count; row++) {
                sum += latest[row][i];
            }
            deviation[i] = sum / count - mean[i];
        }
        return Covariances.distance(whiteners[cluster], deviation);
    }

    /** Forgets the rows so far. */
    public void reset() {
        rows = 0;
    }
}
