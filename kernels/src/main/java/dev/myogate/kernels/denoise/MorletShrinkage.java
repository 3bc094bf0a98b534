package dev.myogate.kernels.denoise;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.math.CosineTransform;
import java.util.Arrays;

/**
 * Soft thresholding of a continuous wavelet transform. The analytic Morlet wavelets, {@code exp(-18
 * (f / f_j - 1)^2)}, stand four to an octave from half the rate down to 10 Hz. They are scaled to
 * sum to one at every frequency, so adding the real parts inverts the transform exactly; what lies
 * below the lowest passes.
 *
 * <p>Cost: two cosine transforms a scale; four with a threshold that depends on the largest
 * coefficient.
 */
public final class MorletShrinkage implements Denoiser.DenoisingMethod {
    public static final Range THRESHOLD_RANGE = new Range(0, 1);

    private static final int VOICES = 4;
    private static final double LOWEST_HZ = 10;

    /** The automatic threshold, in RMS magnitudes of the noise's coefficients. */
    private static final double SIGMAS = 0.8;

    /** Beyond this share of its centre frequency either way, a wavelet is under 1e-7. */
    private static final double REACH = 0.95;

    private final double share;
    private final double[] centres;
    private final CosineTransform cosine;
    private final double[] spectrum;
    private final double[] totals;
    private final double[] real;
    private final double[] imaginary;
    private int totalsFor;

    private MorletShrinkage(double share, int block, double rateHz) {
        this.share = share;
        double octaves =
                Math.max(
                        2,
                        Math.min(16, StrictMath.log(rateHz / 2 / LOWEST_HZ) / StrictMath.log(2)));
        centres = new double[1 + (int) (VOICES * octaves)];
        Arrays.setAll(centres, j -> 0.5 * StrictMath.pow(2, -j / (double) VOICES));
        cosine = new CosineTransform(block);
        spectrum = new double[block];
        totals = new double[block];
        real = new double[block];
        imaginary = new double[block];
    }

    /**
     * Makes the stage. {@code share} is of the block's largest coefficient, or NaN to follow the
     * noise.
     */
    public static Stage stage(double share, NoiseModel noise, int block, double rateHz) {
        if (!Double.isNaN(share)) {
            THRESHOLD_RANGE.require("threshold", share);
        }
        return new Denoiser(
                block,
                noise.requireSpectrum(),
                rateHz,
                () -> new MorletShrinkage(share, block, rateHz));
    }

    @Override
    public void apply(double[] x, int n, NoiseMeter noise) {
        sumWavelets(n);
        System.arraycopy(x, 0, spectrum, 0, n);
        cosine.forward(spectrum, n);
        double largest = Double.isNaN(share) ? 0 : largestMagnitude(n, noise);
        for (double centre : centres) {
            double noiseMagnitude = transform(centre, n, noise);
            double threshold = Double.isNaN(share) ? SIGMAS * noiseMagnitude : share * largest;
            for (int i = 0; i < n; i++) {
                x[i] -= (1 - Shrinkage.Rule.SOFT.gain(magnitude(i), threshold)) * real[i];
            }
        }
    }

    private double largestMagnitude(int n, NoiseMeter noise) {
        double largest = 0;
        for (double centre : centres) {
            transform(centre, n, noise);
            for (int i = 0; i < n; i++) {
                largest = Math.max(largest, magnitude(i));
            }
        }
        return largest;
    }

    private double magnitude(int i) {
        return Math.sqrt(real[i] * real[i] + imaginary[i] * imaginary[i]);
    }

    private void sumWavelets(int n) {
        if (totalsFor == n) {
            return;
        }
        totalsFor = n;
        double lowest = centres[centres.length - 1];
        for (int k = 0; k < n; k++) {
            double f = 0.5 * k / n;
            // The low-pass that takes over below the lowest wavelet.
            totals[k] = f < lowest ? 2 * (1 - wavelet(f, lowest)) : 0;
            for (double centre : centres) {
                totals[k] += wavelet(f, centre);
            }
        }
    }

    private static double wavelet(double f, double centre) {
        double detuning = f / centre - 1;
        return Math.abs(detuning) < REACH ? Math.exp(-18 * detuning * detuning) : 0;
    }

    /**
     * Computes one scale's coefficients, and returns the RMS magnitude that the noise gives them.
     */
    private double transform(double centre, int n, NoiseMeter noise) {
        double variance = 0;
        Arrays.fill(real, 0, n, 0);
        for (int k = 0; k < Math.min(n, (1 + REACH) * centre * 2 * n); k++) {
            double f = 0.5 * k / n;
            double response = wavelet(f, centre) / totals[k];
            real[k] = response * spectrum[k];
            variance += response * response * noise.at(f);
        }
        System.arraycopy(real, 0, imaginary, 0, n);
        cosine.inverse(real, n);
        cosine.inverseInQuadrature(imaginary, n);
        return Math.sqrt(2 * variance / n);
    }
}
