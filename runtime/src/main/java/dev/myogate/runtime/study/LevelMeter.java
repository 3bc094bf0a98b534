package dev.myogate.runtime.study;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.quality.MuscleGauges;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.pipeline.Observer;
import java.util.Arrays;

/**
 * Each channel's level: the root mean square of the pipeline's signal, over the last 250 ms for a
 * live figure, and over the strongest 500 ms for a maximal contraction. Both move in steps of 50
 * ms, and a window with a lost value has no level.
 *
 * <p>Units: the signal's. Cost: a multiply and an add a value; no allocation. The pipeline's thread
 * feeds it, and any other may ask.
 */
public final class LevelMeter implements Observer {
    private static final double STEP_SECONDS = 0.05;
    private static final int LIVE_STEPS = 5, PEAK_STEPS = 10;

    private final int stepSamples;
    private final double[] sums;
    private final double[][] steps;
    private final double[] levels;
    private final double[] peaks;
    private final boolean[] clipped;
    private int filled;
    private int newest;
    private long peaksFrom = Long.MAX_VALUE;

    public LevelMeter(StreamFormat format) {
        stepSamples = (int) Math.max(1, Math.round(STEP_SECONDS * format.rateHz()));
        sums = new double[format.width()];
        steps = new double[format.width()][PEAK_STEPS];
        levels = new double[format.width()];
        peaks = new double[format.width()];
        clipped = new boolean[format.width()];
        forget();
    }

    private synchronized void forget() {
        Arrays.fill(levels, Double.NaN);
        for (double[] own : steps) {
            Arrays.fill(own, Double.NaN);
        }
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        for (int i = 0; i < frames; i++) {
            for (int channel = 0; channel < sums.length; channel++) {
                sums[channel] += block[channel][i] * block[channel][i];
            }
            if (++filled == stepSamples) {
                endStep(first + i + 1);
            }
        }
    }

    @Override
    public void lost(long first, long frames) {
        forget();
    }

    @Override
    public void quality(long at, int channel, Quality state, MuscleGauges gauges) {
        if (state == Quality.SATURATED) {
            synchronized (this) {
                clipped[channel] |= at >= peaksFrom;
            }
        }
    }

    private synchronized void endStep(long end) {
        newest = (newest + 1) % PEAK_STEPS;
        boolean counts = end - (long) PEAK_STEPS * stepSamples >= peaksFrom;
        for (int channel = 0; channel < sums.length; channel++) {
            steps[channel][newest] = sums[channel] / stepSamples;
            sums[channel] = 0;
            levels[channel] = over(channel, LIVE_STEPS);
            double level = counts ? over(channel, PEAK_STEPS) : 0;
            peaks[channel] = level > peaks[channel] ? level : peaks[channel];
        }
        filled = 0;
    }

    private double over(int channel, int count) {
        double sum = 0;
        for (int back = 0; back < count; back++) {
            sum += steps[channel][(newest + PEAK_STEPS - back) % PEAK_STEPS];
        }
        return Math.sqrt(sum / count);
    }

    /** Looks for peaks anew, in the windows that begin at or after a sample. */
    public synchronized void findPeaksFrom(long sample) {
        peaksFrom = sample;
        Arrays.fill(peaks, 0);
        Arrays.fill(clipped, false);
    }

    /** Returns a channel's live level, or NaN. */
    public synchronized double level(int channel) {
        return levels[channel];
    }

    /** Returns a channel's highest level since peaks were looked for, or 0. */
    public synchronized double peak(int channel) {
        return peaks[channel];
    }

    public synchronized boolean hasClipped(int channel) {
        return clipped[channel];
    }
}
