package dev.myogate.kernels.features;

import dev.myogate.kernels.math.SymmetricEigen;
import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The upper triangle, row by row, of the matrix logarithm of the channels' covariance over the
 * window, dividing by N, with 1% of the mean variance added to its diagonal.
 *
 * <p>Units: a gain g adds {@code 2 ln g} to the diagonal alone. Cost: a pass for each pair of
 * channels.
 */
final class LogCovariance {
    private static final double RIDGE = 0.01;

    /** Stands for the variance of flat channels. It is below that of any real signal in volts. */
    private static final double MIN_VARIANCE = 1e-30;

    private final double[][] centred;
    private final DMatrixRMaj covariance;
    private final SymmetricEigen eigen;
    private final double[] logs;

    LogCovariance(int channels, int window) {
        centred = new double[channels][window];
        covariance = new DMatrixRMaj(channels, channels);
        eigen = new SymmetricEigen(channels);
        logs = new double[channels];
    }

    static int width(int channels) {
        return channels * (channels + 1) / 2;
    }

    void write(ChannelFeatures[] channels, double[] row, int at) {
        int n = centred[0].length;
        for (int i = 0; i < channels.length; i++) {
            channels[i].copyWindow(centred[i]);
            Vectors.add(centred[i], n, -Vectors.mean(centred[i], n));
            for (int j = 0; j <= i; j++) {
                covariance.set(i, j, Vectors.dot(centred[i], 0, centred[j], 0, n) / n);
                covariance.set(j, i, covariance.get(i, j));
            }
        }
        double ridge =
                Math.max(MIN_VARIANCE, RIDGE * CommonOps_DDRM.trace(covariance) / channels.length);
        if (!eigen.decompose(covariance)) {
            Arrays.fill(row, at, at + width(channels.length), 0);
            return;
        }
        for (int k = 0; k < logs.length; k++) {
            logs[k] = StrictMath.log(Math.max(0, eigen.value(k)) + ridge);
        }
        for (int i = 0; i < logs.length; i++) {
            for (int j = i; j < logs.length; j++) {
                double sum = 0;
                for (int k = 0; k < logs.length; k++) {
                    sum += logs[k] * eigen.vector(k, i) * eigen.vector(k, j);
                }
                row[at++] = sum;
            }
        }
    }
}
