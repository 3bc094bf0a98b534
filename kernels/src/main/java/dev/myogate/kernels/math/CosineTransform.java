package dev.myogate.kernels.math;

import org.jtransforms.dct.DoubleDCT_1D;

/**
 * The orthonormal DCT-II, which is the spectrum of a record mirrored at its ends. Coefficient k of
 * n is at {@code k / (2 n)} cycles a sample. It allocates only for a length that is new, or is not
 * a power of two.
 */
public final class CosineTransform {
    private final int usualLength;
    private final DoubleDCT_1D usual;
    private int otherLength;
    private DoubleDCT_1D other;

    public CosineTransform(int usualLength) {
        this.usualLength = usualLength;
        usual = Transforms.cosine(usualLength);
        otherLength = usualLength;
        other = usual;
    }

    public void forward(double[] x, int n) {
        plan(n).forward(x, true);
    }

    public void inverse(double[] x, int n) {
        plan(n).inverse(x, true);
    }

    /**
     * Like {@link #inverse} with every cosine turned into a sine: the Hilbert transform of its
     * result.
     */
    public void inverseInQuadrature(double[] x, int n) {
        // sin(pi k (i + 1/2) / n) = (-1)^i cos(pi (n - k) (i + 1/2) / n)
        x[0] = 0;
        for (int k = 1; k < n - k; k++) {
            double swapped = x[k];
            x[k] = x[n - k];
            x[n - k] = swapped;
        }
        inverse(x, n);
        for (int i = 1; i < n; i += 2) {
            x[i] = -x[i];
        }
    }

    private DoubleDCT_1D plan(int n) {
        if (n == usualLength) {
            return usual;
        }
        if (n != otherLength) {
            otherLength = n;
            other = Transforms.cosine(n);
        }
        return other;
    }
}
