package dev.myogate.models.learn;

import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.Limits;
import dev.myogate.models.model.ModelException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;

/**
 * {@link Clusters} as Base64 of big-endian floats: the width, the number of clusters and the pooled
 * covariance; then each one's class, phase, count, radius, mean, and 1 and its covariance or else
 * 0. A covariance is its lower triangle, row by row.
 */
public final class ClusterText {
    /** A class has its hold, its rise and its release. */
    private static final int MAX_CLUSTERS = 3 * Limits.MAX_CLASSES;

    private ClusterText() {}

    public static String write(Clusters clusters) {
        DoubleStream.Builder out =
                DoubleStream.builder().add(clusters.width()).add(clusters.all.size());
        write(clusters.pooled, out);
        for (Cluster each : clusters.all) {
            out.add(each.label()).add(each.phase()).add(each.count()).add(each.radius());
            Arrays.stream(each.mean()).forEach(out);
            out.add(each.own() == null ? 0 : 1);
            if (each.own() != null) {
                write(each.own(), out);
            }
        }
        double[] values = out.build().toArray();
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
        Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    private static void write(DMatrixRMaj covariance, DoubleStream.Builder out) {
        for (int i = 0; i < covariance.numRows; i++) {
            for (int j = 0; j <= i; j++) {
                out.add(covariance.get(i, j));
            }
        }
    }

    /** Reads what a classifier carries, and refuses what does not suit it. */
    public static Clusters read(String text, Classifier model) {
        try {
            FloatBuffer in = ByteBuffer.wrap(Base64.getDecoder().decode(text)).asFloatBuffer();
            int width = (int) next(in), count = (int) next(in);
            require(width >= 1 && width <= Clusters.MAX_FEATURES && model.takes(width));
            require(count >= 1 && count <= MAX_CLUSTERS);
            DMatrixRMaj pooled = covariance(in, width);
            List<Cluster> all = new ArrayList<>();
            while (all.size() < count) {
                int label = (int) next(in), phase = (int) next(in);
                double rows = next(in), radius = next(in);
                require(label >= 0 && label < model.classes().size() && rows > 0);
                double[] mean = DoubleStream.generate(() -> next(in)).limit(width).toArray();
                all.add(
                        new Cluster(
                                label,
                                phase,
                                rows,
                                mean,
                                next(in) == 0 ? null : covariance(in, width),
                                radius));
            }
            require(!in.hasRemaining());
            return new Clusters(all, pooled);
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            throw damaged();
        }
    }

    private static DMatrixRMaj covariance(FloatBuffer in, int width) {
        require(in.remaining() >= width * (width + 1) / 2);
        DMatrixRMaj covariance = new DMatrixRMaj(width, width);
        for (int i = 0; i < width; i++) {
            for (int j = 0; j <= i; j++) {
                covariance.set(i, j, next(in));
                covariance.set(j, i, covariance.get(i, j));
            }
        }
        return covariance;
    }

    private static double next(FloatBuffer in) {
        float value = in.get();
        require(Float.isFinite(value));
        return value;
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw damaged();
        }
    }

    private static ModelException damaged() {
        return new ModelException("its clusters are damaged", "use the file as train wrote it");
    }
}
