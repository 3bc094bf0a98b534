package dev.myogate.kernels.filter;

import static dev.myogate.kernels.dsp.ParameterException.requireRange;

import dev.myogate.kernels.math.Transforms;
import java.util.ArrayList;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Runs many FIR filters over one record, by keeping the spectra of its overlapping pieces. The
 * result is the filter's own but for rounding. Any thread may call it.
 *
 * <p>Cost: a product and an inverse FFT for each piece, whatever the number of taps.
 */
public final class Convolution {
    private final int length;
    private final int margin;
    private final int size;
    private final int hop;
    private final List<double[]> spectra = new ArrayList<>();

    /** Prepares for filters that reach no more than {@code reach} samples either way. */
    public Convolution(double[] record, int reach) {
        length = record.length;
        margin = reach;
        size = 16 * Integer.highestOneBit(reach);
        hop = size - 2 * margin;
        DoubleFFT_1D transform = Transforms.fourier(size);
        for (int start = 0; start < length; start += hop) {
            double[] piece = new double[size];
            for (int i = 0; i < size; i++) {
                piece[i] = record[Math.max(0, Math.min(length - 1, start - margin + i))];
            }
            transform.realForward(piece);
            spectra.add(piece);
        }
    }

    public double[] through(Fir filter) {
        double[] taps = filter.newestFirst();
        requireRange(
                "taps", Math.max(filter.lookAhead(), taps.length - filter.lookAhead()), 0, margin);
        double[] response = new double[size], piece = new double[size], output = new double[length];
        for (int k = 0; k < taps.length; k++) {
            response[(k - filter.lookAhead()) & (size - 1)] = taps[k];
        }
        DoubleFFT_1D transform = Transforms.fourier(size);
        transform.realForward(response);
        for (int start = 0; start < length; start += hop) {
            double[] spectrum = spectra.get(start / hop);
            // The first two entries are the real values at 0 Hz and at half the rate.
            piece[0] = spectrum[0] * response[0];
            piece[1] = spectrum[1] * response[1];
            for (int i = 2; i < size; i += 2) {
                piece[i] = spectrum[i] * response[i] - spectrum[i + 1] * response[i + 1];
                piece[i + 1] = spectrum[i] * response[i + 1] + spectrum[i + 1] * response[i];
            }
            transform.realInverse(piece, true);
            System.arraycopy(piece, margin, output, start, Math.min(hop, length - start));
        }
        return output;
    }
}
