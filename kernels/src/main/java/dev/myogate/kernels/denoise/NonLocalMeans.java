package dev.myogate.kernels.denoise;

import static dev.myogate.kernels.dsp.ParameterException.requireRange;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import java.util.Arrays;

/**
 * Replaces each sample by a weighted mean of those within {@code search} of it. A weight is {@code
 * exp(-max(D - 2 sigma^2, 0) / (strength sigma)^2)}, where D is the mean squared difference between
 * the two samples' surroundings, {@code patch} long, and sigma is the noise.
 *
 * <p>Cost: {@code search} exponentials a sample at most, whatever the patch.
 */
public final class NonLocalMeans implements Denoiser.DenoisingMethod {
    public static final Range SEARCH_RANGE = new Range(1, 4096);
    public static final Range STRENGTH_RANGE = new Range(0.01, 100);

    /** Weights under e^-9 are left out. */
    private static final double FAR = 9;

    private final int reach;
    private final int search;
    private final double strength;
    private final double[] distances;
    private final double[] sums;
    private final double[] weights;

    private NonLocalMeans(int patch, int search, double strength, int block) {
        reach = patch / 2;
        this.search = search;
        this.strength = strength;
        distances = new double[block + 1];
        sums = new double[block];
        weights = new double[block];
    }

    public static Stage stage(
            int patch, int search, double strength, NoiseModel noise, int block, double rateHz) {
        Stage stage =
                new Denoiser(
                        block,
                        noise.requireSpectrum(),
                        rateHz,
                        () -> new NonLocalMeans(patch, search, strength, block));
        requireRange("patch", patch, 1, block);
        SEARCH_RANGE.require("search", search);
        STRENGTH_RANGE.require("strength", strength);
        return stage;
    }

    @Override
    public void apply(double[] x, int n, NoiseMeter noise) {
        double variance = noise.variance();
        double perDistance = 1 / (strength * strength * variance);
        if (Double.isInfinite(perDistance)) {
            return;
        }
        System.arraycopy(x, 0, sums, 0, n);
        Arrays.fill(weights, 0, n, 1);
        for (int shift = 1; shift <= Math.min(search, n - 1); shift++) {
            int pairs = n - shift;
            for (int i = 0; i < pairs; i++) {
                double difference = x[i] - x[i + shift];
                distances[i + 1] = distances[i] + difference * difference;
            }
            for (int i = 0; i < pairs; i++) {
                int from = Math.max(0, i - reach);
                int to = Math.min(pairs, i + reach + 1);
                double excess =
                        ((distances[to] - distances[from]) / (to - from) - 2 * variance)
                                * perDistance;
                if (excess < FAR) {
                    double weight = excess <= 0 ? 1 : Math.exp(-excess);
                    sums[i] += weight * x[i + shift];
                    sums[i + shift] += weight * x[i];
                    weights[i] += weight;
                    weights[i + shift] += weight;
                }
            }
        }
        for (int i = 0; i < n; i++) {
            x[i] = sums[i] / weights[i];
        }
    }
}
