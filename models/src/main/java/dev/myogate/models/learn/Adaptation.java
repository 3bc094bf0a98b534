package dev.myogate.models.learn;

import dev.myogate.kernels.math.Vectors;
import dev.myogate.models.onnx.OnnxWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Moves a model's clusters to where a few new rows lie. It finds how the channels were rearranged,
 * takes out what changed in all classes alike, such as the skin's contact, and blends old and new.
 */
public final class Adaptation {
    private static final double NEW_SHARE = 0.6;

    /** A rearrangement must leave no more than this share of the misfit. */
    private static final double CLEARLY_BETTER = 0.7;

    /** One hold cannot show how holds differ from each other. */
    private static final double ALLOWANCE = 1.1;

    private final List<String> classes;
    private final int arrangement;
    private final Clusters blended;

    /**
     * Adapts clusters to rows with the same classes.
     *
     * @param arrangements for each way in which the channels may lie now, the old index of each
     *     feature; the first is as they were
     */
    public Adaptation(Clusters old, Dataset data, List<int[]> arrangements) {
        classes = data.classes();
        Clusters fresh = Clusters.pooledOf(data);
        DMatrixRMaj whitener = old.whitener(old.pooled, Clusters.SHRINKAGE);
        double[] misfits =
                arrangements.stream()
                        .mapToDouble(from -> misfit(old, fresh.permuted(inverse(from)), whitener))
                        .toArray();
        int best =
                IntStream.range(0, misfits.length)
                        .boxed()
                        .min(Comparator.comparingDouble(i -> misfits[i]))
                        .orElseThrow();
        arrangement = misfits[best] < CLEARLY_BETTER * misfits[0] ? best : 0;
        blended =
                ClusterGate.withRadii(
                        blend(old.permuted(arrangements.get(arrangement)), fresh, data),
                        data,
                        ALLOWANCE);
    }

    private static int[] inverse(int[] from) {
        int[] to = new int[from.length];
        IntStream.range(0, from.length).forEach(i -> to[from[i]] = i);
        return to;
    }

    private static Optional<Cluster> like(Cluster cluster, Clusters among) {
        return among.all.stream().filter(cluster::isLike).findFirst();
    }

    private static double[] difference(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
    }

    /** Returns how far each cluster that can begin a command has moved. */
    private static List<double[]> moves(Clusters old, Clusters fresh) {
        return fresh.all.stream()
                .filter(each -> each.phase() >= 0)
                .flatMap(
                        each ->
                                like(each, old).stream()
                                        .map(before -> difference(each.mean(), before.mean())))
                .toList();
    }

    private static double[] commonMove(Clusters old, Clusters fresh) {
        List<double[]> moves = moves(old, fresh);
        double[] common = new double[old.width()];
        moves.forEach(move -> Vectors.addScaled(common, 1.0 / moves.size(), move, common.length));
        return common;
    }

    private static double misfit(Clusters old, Clusters fresh, DMatrixRMaj whitener) {
        double[] common = commonMove(old, fresh);
        return moves(old, fresh).stream()
                .mapToDouble(move -> Covariances.distance(whitener, difference(move, common)))
                .map(distance -> distance * distance)
                .sum();
    }

    private static Clusters blend(Clusters old, Clusters fresh, Dataset data) {
        double[] common = commonMove(old, fresh);
        DMatrixRMaj pooled = Covariances.blend(old.pooled, fresh.pooled, NEW_SHARE);
        List<Cluster> moved = new ArrayList<>();
        for (Cluster before : old.all) {
            double[] mean = before.mean().clone();
            Vectors.addScaled(mean, 1, common, mean.length);
            like(before, fresh)
                    .ifPresent(
                            now -> {
                                double[] apart = difference(now.mean(), mean);
                                Vectors.addScaled(mean, NEW_SHARE, apart, mean.length);
                                // How a gesture differs from day to day is part of its spread.
                                CommonOps_DDRM.addEquals(
                                        pooled,
                                        NEW_SHARE * (1 - NEW_SHARE) * now.count() / fresh.count(),
                                        Covariances.of(Stream.of(apart), mean.length));
                            });
            moved.add(
                    new Cluster(
                            before.label(),
                            before.phase(),
                            before.count(),
                            mean,
                            before.own(),
                            before.radius()));
        }
        fresh.all.stream().filter(each -> like(each, old).isEmpty()).forEach(moved::add);
        return new Clusters(
                moved.stream().map(each -> withNewSpread(each, data, pooled)).toList(), pooled);
    }

    private static Cluster withNewSpread(Cluster cluster, Dataset data, DMatrixRMaj pooled) {
        DMatrixRMaj before = cluster.own(), now = Clusters.ownCovariance(cluster, data, pooled);
        return new Cluster(
                cluster.label(),
                cluster.phase(),
                cluster.count(),
                cluster.mean(),
                (before == null || now == null) ? now : Covariances.blend(before, now, NEW_SHARE),
                cluster.radius());
    }

    /** Returns the index of the arrangement that it found. */
    public int arrangement() {
        return arrangement;
    }

    public Clusters clusters() {
        return blended;
    }

    /** Returns an ONNX file of their linear discriminant. */
    public byte[] file(Map<String, String> metadata) {
        return LdaLearner.write(
                        blended,
                        Clusters.SHRINKAGE,
                        classes.size(),
                        new OnnxWriter(blended.width(), classes))
                .finish(metadata);
    }
}
