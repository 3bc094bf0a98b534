package dev.myogate.kernels.math;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * {@code |DFT|^2} of an untapered, unpadded window of any length, from 0 to half the rate.
 *
 * <p>JTransforms allocates for lengths that are not powers of two, so the DFT is written as a
 * convolution with a chirp (Bluestein), which takes two FFTs that do not.
 */
public final class Periodogram {
    private final int length;
    private final DoubleFFT_1D fourier;
    private final double[] chirp;
    private final double[] chirpSpectrum;
    private final double[] work;
    private final double[] power;

    public Periodogram(int length) {
        this.length = length;
        power = new double[length / 2 + 1];
        int size = 2 * Integer.highestOneBit(length + length / 2);
        fourier = Transforms.fourier(size);
        chirp = new double[2 * length];
        chirpSpectrum = new double[2 * size];
        work = new double[2 * size];
        for (int i = 0; i < length; i++) {
            double angle = Math.PI * ((long) i * i % (2L * length)) / length;
            chirp[2 * i] = StrictMath.cos(angle);
            chirp[2 * i + 1] = StrictMath.sin(angle);
            System.arraycopy(chirp, 2 * i, chirpSpectrum, 2 * ((size - i) % size), 2);
        }
        System.arraycopy(chirp, 0, chirpSpectrum, 0, 2 * power.length);
        fourier.complexForward(chirpSpectrum);
    }

    /** Returns the powers of the window that begins at {@code from}, in an array that is reused. */
    public double[] of(double[] x, int from) {
        for (int i = 0; i < length; i++) {
            work[2 * i] = x[from + i] * chirp[2 * i];
            work[2 * i + 1] = -x[from + i] * chirp[2 * i + 1];
        }
        Arrays.fill(work, 2 * length, work.length, 0);
        fourier.complexForward(work);
        for (int i = 0; i < work.length; i += 2) {
            double real = work[i] * chirpSpectrum[i] - work[i + 1] * chirpSpectrum[i + 1];
            work[i + 1] = work[i] * chirpSpectrum[i + 1] + work[i + 1] * chirpSpectrum[i];
            work[i] = real;
        }
        fourier.complexInverse(work, true);
        for (int k = 0; k < power.length; k++) {
            power[k] = work[2 * k] * work[2 * k] + work[2 * k + 1] * work[2 * k + 1];
        }
        return power;
    }
}
