package dev.myogate.kernels.denoise;

/** A decomposition of a block into oscillating modes. */
interface Modes {
    /**
     * Decomposes a block, and returns the number of modes. In {@code x} it leaves what passes
     * untouched.
     */
    int split(double[] x, int n);

    double[] mode(int index);

    /** Returns the index of the mode with the highest frequency. */
    int highest();

    /** Returns the variance that the noise has in a mode. */
    double noiseIn(int index, int n, NoiseMeter noise);
}
