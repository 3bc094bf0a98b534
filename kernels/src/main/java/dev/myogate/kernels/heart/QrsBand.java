package dev.myogate.kernels.heart;

import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.filter.Butterworth;

/**
 * The band in which a heartbeat stands out most from a muscle, 8 to 35 Hz, at 180 to 400 samples a
 * second. A mean over 18 ms takes out what is left of the mains.
 */
final class QrsBand {
    /** Of the filter and the mean together. */
    static final double DELAY_SECONDS = 0.035;

    final int stride;
    final double rateHz;
    final SignalPast wave;

    /** The differences between samples before the filter, in which a sharp spike shows. */
    final SignalPast slope;

    private final SignalPast passed;
    private final Kernel<double[][]> filter;
    private final double[][] cell = new double[1][1];
    private final int meanLength;
    private double sum;
    private int summed;
    private double last;
    private long newest;

    QrsBand(double sourceHz) {
        stride = (int) Math.max(1, sourceHz / 200);
        rateHz = sourceHz / stride;
        meanLength = samples(0.018);
        wave = new SignalPast(samples(0.7));
        slope = new SignalPast(samples(0.7));
        passed = new SignalPast(meanLength);
        filter = Butterworth.bandpass(8, 35, 2, rateHz).floatKernel(1);
        reset();
    }

    int samples(double seconds) {
        return (int) Math.round(seconds * rateHz);
    }

    void reset() {
        filter.reset();
        wave.fill(0);
        slope.fill(0);
        passed.fill(0);
        sum = 0;
        summed = 0;
        newest = -1;
    }

    /** Takes a sample of the source, and returns whether that made one of the band. */
    boolean accept(double sample) {
        sum += sample;
        if (++summed < stride) {
            return false;
        }
        add(sum / stride);
        sum = 0;
        summed = 0;
        return true;
    }

    private void add(double value) {
        newest++;
        slope.set(newest, newest == 0 ? 0 : value - last);
        last = value;
        cell[0][0] = value;
        filter.process(cell, 1);
        passed.set(newest, cell[0][0]);
        double total = 0;
        for (int i = 0; i < meanLength; i++) {
            total += passed.get(newest - i);
        }
        wave.set(newest, total / meanLength);
    }

    long newest() {
        return newest;
    }
}
