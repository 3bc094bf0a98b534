package dev.myogate.kernels.denoise;

import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;

/**
 * Minimises {@code |x - y|^2 / 2 + strength sum |x[i] - x[j]|} over the edges of the block's
 * visibility graph. Each edge in turn carries the flow, at most the strength, that best evens out
 * its two ends: coordinate descent on the dual. Cost: a pass over the edges a sweep, for at most
 * 500 sweeps.
 */
final class GraphVariation implements Denoiser.DenoisingMethod {
    private static final int MAX_SWEEPS = 500;

    /** Sweeps end when no flow changes by this share of the block's RMS. */
    private static final double TOLERANCE = 1e-5;

    private static final double AUTO = 0.7;

    private final double strength;
    private final VisibilityGraph graph;
    private double[] flows;

    GraphVariation(double strength, int block) {
        this.strength = strength;
        graph = new VisibilityGraph(block);
        flows = new double[graph.capacity()];
    }

    @Override
    public void apply(double[] x, int n, NoiseMeter noise) {
        graph.build(x, n);
        if (flows.length < graph.edges()) {
            flows = new double[graph.capacity()];
        }
        Arrays.fill(flows, 0, graph.edges(), 0);
        double limit = Double.isNaN(strength) ? automatic(x, n, noise.variance()) : strength;
        double enough = TOLERANCE * Math.sqrt(Vectors.dot(x, 0, x, 0, n) / n);
        boolean moving = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && moving; sweep++) {
            moving = false;
            for (int edge = 0; edge < graph.edges(); edge++) {
                double wanted = flows[edge] + (x[graph.start(edge)] - x[graph.end(edge)]) / 2;
                double change =
                        (wanted > limit ? limit : wanted < -limit ? -limit : wanted) - flows[edge];
                flows[edge] += change;
                x[graph.start(edge)] -= change;
                x[graph.end(edge)] += change;
                moving |= Math.abs(change) > enough;
            }
        }
    }

    /** The most probable strength, if differences along the edges follow a Laplace distribution. */
    private double automatic(double[] x, int n, double variance) {
        return AUTO
                * variance
                / Math.sqrt(Denoiser.excess(graph.roughness(x), 2 * variance))
                * n
                / Math.max(1, graph.edges());
    }
}
