package dev.myogate.kernels.math;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The spectrum of one tapered frame, whose length is a power of two, less its mean. No allocation.
 */
public final class ShortSpectrum {
    private final DoubleFFT_1D fourier;
    private final double[] taper;
    private final double taperEnergy;

    /** Real and imaginary parts in turn; the second place holds the bin at half the rate. */
    private final double[] packed;

    private double mean;

    /** Prepares a taper of {@code sin^power} over the frame. */
    public ShortSpectrum(int length, int power) {
        fourier = Transforms.fourier(length);
        taper = new double[length];
        Arrays.setAll(
                taper, i -> StrictMath.pow(StrictMath.sin(Math.PI * (i + 0.5) / length), power));
        taperEnergy = Arrays.stream(taper).map(value -> value * value).sum();
        packed = new double[length];
    }

    /** Returns the mean of the frame just analysed. */
    public double mean() {
        return mean;
    }

    /**
     * Analyses a ring of one frame, and writes {@code length / 2 + 1} powers. White noise gives its
     * variance in each.
     */
    public void analyse(double[] ring, int oldest, double[] power) {
        int n = packed.length;
        // Taken about one of the samples, so that a constant leaves exactly nothing.
        double sum = 0;
        for (double sample : ring) {
            sum += sample - ring[oldest];
        }
        mean = ring[oldest] + sum / n;
        for (int i = 0; i < n; i++) {
            packed[i] = (ring[(oldest + i) & (n - 1)] - mean) * taper[i];
        }
        fourier.realForward(packed);
        double scale = 1 / taperEnergy;
        power[0] = scale * packed[0] * packed[0];
        power[n / 2] = scale * packed[1] * packed[1];
        for (int k = 1; k < n / 2; k++) {
            power[k] =
                    scale * (packed[2 * k] * packed[2 * k] + packed[2 * k + 1] * packed[2 * k + 1]);
        }
    }

    /**
     * Scales each bin of the frame just analysed, sets it on an offset, and adds the result to a
     * ring of frames {@code hop} apart.
     */
    public void addFiltered(double[] gains, double offset, int hop, double[] ring, int oldest) {
        int n = packed.length;
        packed[0] *= gains[0];
        packed[1] *= gains[n / 2];
        for (int i = 2; i < n; i++) {
            packed[i] *= gains[i >> 1];
        }
        fourier.realInverse(packed, true);
        double scale = hop / taperEnergy;
        for (int i = 0; i < n; i++) {
            ring[(oldest + i) & (n - 1)] += scale * taper[i] * (packed[i] + offset * taper[i]);
        }
    }
}
