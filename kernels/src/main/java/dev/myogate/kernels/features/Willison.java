package dev.myogate.kernels.features;

import dev.myogate.kernels.detect.NoiseFloor;
import java.util.Arrays;

/**
 * The Willison amplitude: how many differences between neighbours reach a threshold. Unless one is
 * given, the threshold is three times the RMS difference at rest, as a {@link NoiseFloor} follows
 * it.
 */
final class Willison implements WindowFeature {
    private static final double SIGMAS = 3;

    private final double given;
    private final int blockLength;
    private final NoiseFloor floor = new NoiseFloor(2, 1);
    private final double[] bands = new double[2];
    private double previous = Double.NaN;
    private double sum;
    private int count;

    /** The quietest block so far, which stands for rest until the floor is known. */
    private double quietest = Double.POSITIVE_INFINITY;

    /** Takes a threshold in the signal's unit, or NaN to set it from rest. */
    Willison(double threshold, double rateHz) {
        given = threshold;
        blockLength = (int) Math.max(2, Math.round(NoiseFloor.BLOCK_SECONDS * rateHz));
    }

    /** Takes every sample that was measured, in order. */
    void see(double sample) {
        sum += Double.isNaN(previous) ? 0 : (sample - previous) * (sample - previous);
        previous = sample;
        if (++count == blockLength) {
            double energy = sum / count;
            if (energy > Double.MIN_NORMAL) {
                quietest = Math.min(quietest, energy);
                Arrays.fill(bands, energy);
                floor.add(bands, false, false);
            }
            sum = 0;
            count = 0;
        }
    }

    @Override
    public void write(double[] x, int from, int n, double[] row, int at) {
        double threshold =
                Double.isNaN(given)
                        ? SIGMAS * Math.sqrt(floor.isKnown() ? floor.level(0) : quietest)
                        : given;
        int reached = 0;
        for (int i = from + 1; i < from + n; i++) {
            reached += Math.abs(x[i] - x[i - 1]) >= threshold ? 1 : 0;
        }
        row[at] = reached;
    }
}
