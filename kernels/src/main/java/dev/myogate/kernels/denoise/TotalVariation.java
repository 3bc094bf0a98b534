package dev.myogate.kernels.denoise;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.math.Vectors;

/**
 * The exact minimiser of {@code |x - y|^2 / 2 + strength sum |x[n+1] - x[n]|}, by dynamic
 * programming.
 *
 * <p>The least cost of the samples so far, as a function of the last one, has a piecewise linear
 * derivative. Each step clips that to ±strength, which drops knots at both ends and adds one at
 * each. Going back, each sample is the next one clamped between those two knots. Cost: linear.
 */
public final class TotalVariation implements Denoiser.DenoisingMethod {
    public static final double MAX_STRENGTH = 1e30;

    private static final double AUTO = 0.7;

    private final double strength;
    private final double[] knots;

    /** How much the derivative's slope grows at each knot, from left to right. */
    private final double[] bends;

    private final double[] lowest;
    private final double[] highest;
    private int left;
    private int right;

    private TotalVariation(double strength, int block) {
        this.strength = strength;
        knots = new double[2 * block + 2];
        bends = new double[2 * block + 2];
        lowest = new double[block];
        highest = new double[block];
    }

    /** Makes the stage. {@code strength} is in the signal's unit, or NaN to follow the noise. */
    public static Stage stage(double strength, NoiseModel noise, int block, double rateHz) {
        Denoiser.requireStrength(strength, MAX_STRENGTH);
        return new Denoiser(
                block, noise.requireSpectrum(), rateHz, () -> new TotalVariation(strength, block));
    }

    @Override
    public void apply(double[] x, int n, NoiseMeter noise) {
        // Past the sum of the magnitudes the answer is flat anyway, and more would only cost
        // digits.
        double flattening = Math.sqrt(n * Vectors.dot(x, 0, x, 0, n));
        double lambda =
                Math.min(
                        flattening,
                        Double.isNaN(strength) ? automatic(x, n, noise.variance()) : strength);
        left = n + 1;
        right = n;
        for (int i = 0; i < n - 1; i++) {
            double outer = i == 0 ? 0 : lambda;
            lowest[i] = clipLeft(x[i], outer, -lambda);
            highest[i] = clipRight(x[i], outer, lambda);
        }
        x[n - 1] = clipLeft(x[n - 1], n == 1 ? 0 : lambda, 0);
        for (int i = n - 2; i >= 0; i--) {
            x[i] = Math.max(lowest[i], Math.min(highest[i], x[i + 1]));
        }
    }

    /** The most probable strength, if the signal's own steps follow a Laplace distribution. */
    private static double automatic(double[] x, int n, double variance) {
        double sum = 0;
        for (int i = 1; i < n; i++) {
            sum += (x[i] - x[i - 1]) * (x[i] - x[i - 1]);
        }
        return AUTO * variance / Math.sqrt(Denoiser.excess(sum / n, 2 * variance));
    }

    /**
     * Finds where the derivative, {@code b - y - outer} left of all knots, rises through a level.
     */
    private double clipLeft(double y, double outer, double level) {
        double slope = 1;
        double offset = -y - outer;
        for (; left <= right && slope * knots[left] + offset < level; left++) {
            slope += bends[left];
            offset -= bends[left] * knots[left];
        }
        knots[--left] = (level - offset) / slope;
        bends[left] = slope;
        return knots[left];
    }

    /**
     * Does the same from the right, where it is {@code b - y + outer}. The newest left knot stays.
     */
    private double clipRight(double y, double outer, double level) {
        double slope = 1;
        double offset = -y + outer;
        for (; right > left && slope * knots[right] + offset > level; right--) {
            slope -= bends[right];
            offset += bends[right] * knots[right];
        }
        knots[++right] = (level - offset) / slope;
        bends[right] = -slope;
        return knots[right];
    }
}
