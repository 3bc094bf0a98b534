package dev.myogate.kernels.denoise;

import dev.myogate.kernels.math.CosineTransform;
import java.util.Arrays;

/** The decomposition of {@link Vmd}. */
final class VariationalModes implements Modes {
    /** Keeps a mode's share finite at its own centre. */
    private static final double NEAR = 1e-9;

    private final Vmd design;
    private final boolean keepResidual;
    private final CosineTransform cosine;
    private final double[][] modes;
    private final double[] centres;
    private final double[] frequencies;

    /** For each bin, one over the sum of all modes' {@linkplain #claim claims}. */
    private final double[] perClaim;

    private final double[] updated;

    VariationalModes(Vmd design, boolean keepResidual, int block) {
        this.design = design;
        this.keepResidual = keepResidual;
        cosine = new CosineTransform(block);
        modes = new double[design.modes()][block];
        centres = new double[design.modes()];
        frequencies = new double[block];
        perClaim = new double[block];
        updated = new double[block];
    }

    @Override
    public int split(double[] x, int n) {
        cosine.forward(x, n);
        for (int i = 0; i < n; i++) {
            frequencies[i] = 0.5 * i / n;
        }
        for (int k = 0; k < modes.length; k++) {
            Arrays.fill(modes[k], 0, n, 0);
            centres[k] = 0.5 * k / modes.length;
        }
        double change = Double.POSITIVE_INFINITY;
        for (int sweep = 0; sweep < design.maxSweeps() && change >= design.tolerance(); sweep++) {
            change = 0;
            for (int k = 0; k < modes.length; k++) {
                change += update(k, x, n);
            }
        }
        if (keepResidual) {
            shareOut(x, n);
        }
        Arrays.fill(x, 0, n, 0);
        for (double[] mode : modes) {
            cosine.inverse(mode, n);
        }
        return modes.length;
    }

    /**
     * Updates a mode, its centre and the residual, and returns the mode's squared relative change.
     */
    private double update(int k, double[] residual, int n) {
        double[] mode = modes[k], f = frequencies, next = updated;
        double centre = centres[k], alpha = design.alpha();
        // Apart from the sums, so that the JIT can use vector instructions for the divisions.
        for (int i = 0; i < n; i++) {
            double distance = f[i] - centre;
            next[i] = (residual[i] + mode[i]) / (1 + alpha * distance * distance);
        }
        double energy = 0, moment = 0, change = 0;
        for (int i = 0; i < n; i++) {
            double step = next[i] - mode[i];
            double square = next[i] * next[i];
            residual[i] -= step;
            mode[i] = next[i];
            energy += square;
            moment += f[i] * square;
            change += step * step;
        }
        if (energy == 0) {
            return 0;
        }
        centres[k] = moment / energy;
        return change / energy;
    }

    /** At convergence the modes stand at each frequency in the ratio of these. */
    private double claim(int k, int bin) {
        double distance = frequencies[bin] - centres[k];
        return 1 / (NEAR + distance * distance);
    }

    private void shareOut(double[] residual, int n) {
        for (int i = 0; i < n; i++) {
            double claims = 0;
            for (int k = 0; k < modes.length; k++) {
                claims += claim(k, i);
            }
            perClaim[i] = 1 / claims;
        }
        for (int k = 0; k < modes.length; k++) {
            for (int i = 0; i < n; i++) {
                modes[k][i] += residual[i] * claim(k, i) * perClaim[i];
            }
        }
    }

    @Override
    public double[] mode(int index) {
        return modes[index];
    }

    @Override
    public int highest() {
        int highest = 0;
        for (int k = 1; k < centres.length; k++) {
            highest = centres[k] > centres[highest] ? k : highest;
        }
        return highest;
    }

    @Override
    public double noiseIn(int index, int n, NoiseMeter noise) {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            double share = claim(index, i) * perClaim[i];
            sum += share * share * noise.at(frequencies[i]);
        }
        return sum / n;
    }
}
