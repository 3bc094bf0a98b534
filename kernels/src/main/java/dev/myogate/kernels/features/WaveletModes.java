package dev.myogate.kernels.features;

import dev.myogate.kernels.math.Symlet;
import dev.myogate.kernels.math.SymmetricEigen;
import dev.myogate.kernels.math.Vectors;
import org.ejml.data.DMatrixRMaj;

/**
 * Wavelet correlation modes: the five bands of a four-level {@link Symlet} transform are stretched
 * linearly to the longest one's length, as the rows of X, and these are the eigenvalues of {@code X
 * X'}, largest first. Units: the signal's, squared. Cost: about 30 multiplies a sample.
 */
final class WaveletModes implements WindowFeature {
    static final int WIDTH = 5;
    private static final int LEVELS = WIDTH - 1;

    private final Symlet transform;
    private final double[][] bands;
    private final DMatrixRMaj products = new DMatrixRMaj(WIDTH, WIDTH);
    private final SymmetricEigen eigen = new SymmetricEigen(WIDTH);

    WaveletModes(int window) {
        transform = new Symlet(window, LEVELS);
        // The mirrored edges make a very short window's bands longer at each level.
        bands =
                new double[WIDTH]
                        [Math.max(transform.detail(1).length, transform.detail(LEVELS).length)];
    }

    @Override
    public void write(double[] x, int from, int n, double[] row, int at) {
        transform.decompose(x, from, n);
        stretch(transform.approximation(), bands[0]);
        for (int level = 1; level <= LEVELS; level++) {
            stretch(transform.detail(level), bands[level]);
        }
        for (int i = 0; i < WIDTH; i++) {
            for (int j = 0; j <= i; j++) {
                products.set(i, j, Vectors.dot(bands[i], 0, bands[j], 0, bands[i].length));
                products.set(j, i, products.get(i, j));
            }
        }
        boolean converged = eigen.decompose(products);
        for (int k = 0; k < WIDTH; k++) {
            row[at + k] = converged ? Math.max(0, eigen.value(k)) : 0;
        }
    }

    private static void stretch(double[] band, double[] longer) {
        double step = (band.length - 1.0) / (longer.length - 1);
        for (int i = 0; i < longer.length; i++) {
            int before = Math.min((int) (i * step), band.length - 2);
            longer[i] = band[before] + (i * step - before) * (band[before + 1] - band[before]);
        }
    }
}
