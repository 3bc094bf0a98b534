package dev.myogate.kernels.features;

/**
 * One feature of one channel, with its workspace. It is finite on a flat window, and allocates
 * nothing.
 */
interface WindowFeature {
    /**
     * Writes the values for the {@code n} samples from {@code x[from]} on, starting at {@code
     * row[at]}.
     */
    void write(double[] x, int from, int n, double[] row, int at);
}
