package dev.myogate.kernels.denoise;

import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;

/**
 * Solves {@code (I + strength L) x = y} for the Laplacian L of the block's visibility graph, by
 * conjugate gradients scaled by the diagonal. Cost: a pass over the edges a step, for at most 1000
 * steps.
 */
final class GraphSmoothing implements Denoiser.DenoisingMethod {
    private static final int MAX_STEPS = 1000;
    private static final double TOLERANCE = 1e-8;

    private final double strength;
    private final VisibilityGraph graph;
    private final double[] diagonal;
    private final double[] residual;
    private final double[] direction;
    private final double[] product;

    GraphSmoothing(double strength, int block) {
        this.strength = strength;
        graph = new VisibilityGraph(block);
        diagonal = new double[block];
        residual = new double[block];
        direction = new double[block];
        product = new double[block];
    }

    @Override
    public void apply(double[] x, int n, NoiseMeter noise) {
        graph.build(x, n);
        double weight = Double.isNaN(strength) ? automatic(x, n, noise.variance()) : strength;
        Arrays.fill(diagonal, 0, n, 1);
        for (int edge = 0; edge < graph.edges(); edge++) {
            diagonal[graph.start(edge)] += weight;
            diagonal[graph.end(edge)] += weight;
        }
        System.arraycopy(x, 0, residual, 0, n);
        Arrays.fill(x, 0, n, 0);
        Arrays.fill(direction, 0, n, 0);
        double size = residualSize(n);
        double enough = TOLERANCE * TOLERANCE * size + Double.MIN_NORMAL;
        double previous = size;
        for (int step = 0; step < MAX_STEPS && size > enough; step++) {
            for (int i = 0; i < n; i++) {
                direction[i] = residual[i] / diagonal[i] + size / previous * direction[i];
            }
            multiply(weight, n);
            double length = size / Vectors.dot(direction, 0, product, 0, n);
            Vectors.addScaled(x, length, direction, n);
            Vectors.addScaled(residual, -length, product, n);
            previous = size;
            size = residualSize(n);
        }
    }

    /** The most probable strength, if the signal is a Gaussian field on the graph. */
    private double automatic(double[] x, int n, double variance) {
        return variance
                / Denoiser.excess(graph.roughness(x), 2 * variance)
                * n
                / Math.max(1, graph.edges());
    }

    private double residualSize(int n) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += residual[i] * residual[i] / diagonal[i];
        }
        return sum;
    }

    private void multiply(double weight, int n) {
        System.arraycopy(direction, 0, product, 0, n);
        for (int edge = 0; edge < graph.edges(); edge++) {
            double pull = weight * (direction[graph.start(edge)] - direction[graph.end(edge)]);
            product[graph.start(edge)] += pull;
            product[graph.end(edge)] -= pull;
        }
    }
}
