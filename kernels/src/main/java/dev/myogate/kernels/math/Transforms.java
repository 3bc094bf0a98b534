package dev.myogate.kernels.math;

import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Makes JTransforms' plans, with its thread pool off: a kernel belongs to one thread. */
public final class Transforms {
    static {
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private Transforms() {}

    public static DoubleFFT_1D fourier(int length) {
        return new DoubleFFT_1D(length);
    }

    static DoubleDCT_1D cosine(int length) {
        return new DoubleDCT_1D(length);
    }
}
