package dev.myogate.kernels.math;

import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The parts of Welch's power spectrum: each segment loses its mean, gets a periodic Hann window and
 * is padded with zeros, and the segments' {@code |DFT|^2} are added up.
 *
 * <p>Units: the powers are not scaled, as only their shares matter here. Cost: an FFT a segment.
 */
public final class Welch {
    private final int length;
    private final double binHz;
    private final int lowBin;
    private final int highBin;
    private final DoubleFFT_1D fourier;
    private final double[] window;
    private int windowLength;

    /**
     * Prepares for a band, of which it keeps what lies below half the rate.
     *
     * @param length that of the transform, a power of two
     */
    public Welch(int length, double rateHz, double lowHz, double highHz) {
        this.length = length;
        binHz = rateHz / length;
        lowBin = Math.max(1, (int) Math.ceil(lowHz / binHz));
        highBin = Math.min(length / 2 - 1, (int) Math.floor(highHz / binHz));
        fourier = Transforms.fourier(length);
        window = new double[length];
    }

    /** Returns how many bins the band has. */
    public int bins() {
        return highBin - lowBin + 1;
    }

    /**
     * Adds the powers of the first {@code count} samples to a sum for each bin, unless one of them
     * is NaN. It overwrites the segment, which has the transform's length.
     */
    public void add(double[] segment, int count, double[] power) {
        double mean = Vectors.mean(segment, count);
        if (!Double.isFinite(mean)) {
            return;
        }
        for (int i = 0; windowLength != count && i < count; i++) {
            window[i] = 0.5 - 0.5 * Math.cos(2 * Math.PI * i / count);
        }
        windowLength = count;
        for (int i = 0; i < length; i++) {
            segment[i] = i < count ? (segment[i] - mean) * window[i] : 0;
        }
        fourier.realForward(segment);
        for (int bin = lowBin; bin <= highBin; bin++) {
            double real = segment[2 * bin], imaginary = segment[2 * bin + 1];
            power[bin - lowBin] += real * real + imaginary * imaginary;
        }
    }

    /** Returns the frequency that halves the power, with each bin's spread evenly; else NaN. */
    public double medianHz(double[] power) {
        double left = Vectors.mean(power, power.length) * power.length / 2;
        for (int i = 0; i < power.length; i++) {
            if (power[i] > left) {
                return binHz * (lowBin + i - 0.5 + left / power[i]);
            }
            left -= power[i];
        }
        return Double.NaN;
    }

    /** Returns the frequencies' mean, weighted by power; NaN without any. */
    public double meanHz(double[] power) {
        double total = 0, moment = 0;
        for (int i = 0; i < power.length; i++) {
            total += power[i];
            moment += power[i] * (lowBin + i);
        }
        return binHz * moment / total;
    }
}
