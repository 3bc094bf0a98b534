package dev.myogate.kernels.denoise;

import dev.myogate.kernels.math.SymmetricEigen;
import dev.myogate.kernels.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/**
 * Soft thresholding, by the strength, of the block's coefficients in the eigenvectors of its
 * visibility graph's Laplacian. The mean has been taken off, so it passes. Cost: cubic in the
 * block's length.
 */
final class GraphSpectrum implements Denoiser.DenoisingMethod {

    private final double strength;
    private final VisibilityGraph graph;
    private final DMatrixRMaj laplacian;
    private final SymmetricEigen eigen;

    GraphSpectrum(double strength, int block) {
        this.strength = strength;
        graph = new VisibilityGraph(block);
        laplacian = new DMatrixRMaj(block, block);
        eigen = new SymmetricEigen(block);
    }

    @Override
    public void apply(double[] x, int n, NoiseMeter noise) {
        graph.build(x, n);
        laplacian.reshape(n, n);
        laplacian.zero();
        for (int edge = 0; edge < graph.edges(); edge++) {
            int i = graph.start(edge);
            int j = graph.end(edge);
            laplacian.add(i, i, 1);
            laplacian.add(j, j, 1);
            laplacian.set(i, j, -1);
            laplacian.set(j, i, -1);
        }
        if (!eigen.decompose(laplacian)) {
            return;
        }
        double threshold = Double.isNaN(strength) ? automatic(x, n, noise.variance()) : strength;
        // The vectors are orthogonal, so changing x along one leaves the others' coefficients
        // alone.
        for (int k = 0; k < n; k++) {
            double coefficient = 0;
            for (int i = 0; i < n; i++) {
                coefficient += eigen.vector(k, i) * x[i];
            }
            double removed = Math.max(-threshold, Math.min(threshold, coefficient));
            for (int i = 0; i < n; i++) {
                x[i] -= removed * eigen.vector(k, i);
            }
        }
    }

    /** The most probable threshold, if the signal's coefficients follow a Laplace distribution. */
    private static double automatic(double[] x, int n, double variance) {
        return variance / Math.sqrt(Denoiser.excess(Vectors.dot(x, 0, x, 0, n) / n, variance));
    }
}
