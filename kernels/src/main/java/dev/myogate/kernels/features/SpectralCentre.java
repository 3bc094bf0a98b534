package dev.myogate.kernels.features;

import dev.myogate.kernels.math.Periodogram;

/** Where a window's {@link Periodogram} has its power, in Hz; 0 if it has none. Cost: two FFTs. */
final class SpectralCentre {
    private final Periodogram periodogram;
    private final double binHz;

    SpectralCentre(int window, double rateHz) {
        periodogram = new Periodogram(window);
        binHz = rateHz / window;
    }

    void writeMean(double[] x, int from, int n, double[] row, int at) {
        double[] power = periodogram.of(x, from);
        double total = 0;
        double moment = 0;
        for (int k = 0; k < power.length; k++) {
            total += power[k];
            moment += k * power[k];
        }
        row[at] = total > 0 ? binHz * moment / total : 0;
    }

    /** Takes the first bin at which the running sum reaches half the power. */
    void writeMedian(double[] x, int from, int n, double[] row, int at) {
        double[] power = periodogram.of(x, from);
        for (int k = 1; k < power.length; k++) {
            power[k] += power[k - 1];
        }
        int bin = 0;
        while (power[bin] < power[power.length - 1] / 2) {
            bin++;
        }
        row[at] = binHz * bin;
    }
}
