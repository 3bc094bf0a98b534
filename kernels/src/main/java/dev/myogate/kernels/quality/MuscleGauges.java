package dev.myogate.kernels.quality;

import dev.myogate.kernels.math.RecentValues;
import dev.myogate.kernels.math.Vectors;

/** Slow measures of one muscle, from the spectra of its windows. Each is NaN until it is known. */
public final class MuscleGauges {
    /** 30 s. */
    private static final int RECENT_WINDOWS = 150;

    /** 5 s of contraction. */
    private static final int TREND_WINDOWS = 25;

    private static final int WINDOWS_TO_START = 5;

    /** A window counts as contraction from 10 dB over rest. */
    private static final double ACTIVE_RATIO = 10;

    private final RecentValues recent = new RecentValues(RECENT_WINDOWS);
    private final double[] spectrum;
    private final double[] contracting;
    private int windows;
    private int activeWindows;
    private double firstMedianHz = Double.NaN;

    MuscleGauges(int bins) {
        spectrum = new double[bins];
        contracting = new double[bins];
    }

    /** Takes a window's spectrum, its power in the band of EMG, and whether it can be trusted. */
    void accept(double[] power, boolean humming, double inBand, boolean sound) {
        for (int bin = 0; bin < spectrum.length; bin++) {
            spectrum[bin] += (power[bin] + 1e-200 - spectrum[bin]) / 3;
        }
        if (!sound) {
            return;
        }
        recent.add(inBand);
        windows = Math.min(windows + 1, WINDOWS_TO_START);
        if (inBand > ACTIVE_RATIO * recent.percentile(0.1)) {
            activeWindows = Math.min(activeWindows + 1, TREND_WINDOWS);
            for (int bin = 2; bin < contracting.length; bin++) {
                // Under hum, the bins of the mains take the power of the nearest free one below.
                int free = bin;
                while (humming && ChannelQuality.isMains(free)) {
                    free--;
                }
                contracting[bin] += (power[free] / inBand - contracting[bin]) / activeWindows;
            }
            firstMedianHz =
                    (Double.isNaN(firstMedianHz) && activeWindows == TREND_WINDOWS)
                            ? medianHz()
                            : firstMedianHz;
        }
    }

    /** Returns the strongest stretches of the last 30 s over the quietest, in dB. */
    public double snrDb() {
        return windows < WINDOWS_TO_START
                ? Double.NaN
                : 10 * StrictMath.log10(recent.percentile(0.97) / recent.percentile(0.1));
    }

    /** Returns the median frequency of the latest contractions, from 15 Hz up. */
    public double medianHz() {
        double left = Vectors.mean(contracting, contracting.length) * contracting.length / 2;
        for (int bin = 0; activeWindows >= WINDOWS_TO_START && bin < contracting.length; bin++) {
            if (contracting[bin] > left) {
                return CoarseSpectrum.BIN_HZ * (bin - 0.5 + left / contracting[bin]);
            }
            left -= contracting[bin];
        }
        return Double.NaN;
    }

    /** Returns its change since the first 5 s of contraction, in percent. Fatigue lowers it. */
    public double trendPercent() {
        return 100 * (medianHz() / firstMedianHz - 1);
    }

    /** Returns the recent power at 5 Hz and at every 10 Hz from 10, in an array that is reused. */
    public double[] spectrum() {
        return spectrum;
    }
}
