package dev.myogate.kernels.denoise;

import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.kernels.math.ShortSpectrum;
import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;

/**
 * Follows one channel's noise spectrum, as the variance that white noise of that density would
 * have.
 *
 * <p>Spectra of 32 ms frames are averaged into tiles of eight. The quiet tiles of the last 80, some
 * 10 s, are those within 1.1 dB of their 10th percentile, and their mean is the spectrum of rest.
 * The white level is the mean of the lowest of its 16 bands. A flat stretch counts for nothing.
 *
 * <p>Cost: two FFTs a frame's length; no allocation.
 */
final class NoiseMeter {
    private static final double FRAME_SECONDS = 0.032;
    private static final int FRAMES_IN_TILE = 8;
    private static final int TILES = 80;
    private static final int BANDS = 16;
    private static final double QUIET_PERCENTILE = 0.1;
    private static final double QUIET_MARGIN = 1.3;

    /** Of 16 bands, the second lowest and the third. */
    private static final double EMPTIEST_PERCENTILE = 0.07, WHITE_PERCENTILE = 0.15;

    private static final double EMPTY_MARGIN = 1.25;

    /** Rest may rise by 0.2 dB a second, so that a long contraction does not pass for it. */
    private static final double RISE_PER_TILE = 1.006;

    private static final int TILES_TO_SETTLE = 8;

    private final boolean white;
    private final double emptyPercentile;
    private final ShortSpectrum spectrum;
    private final double[] frame;
    private final double[] power;
    private final double[][] tiles;
    private final double[] totals = new double[TILES];
    private final double[] scratch = new double[TILES];
    private final double[] rest;
    private final double[] bands;
    private final double[] density;
    private int oldest;
    private int untilFrame;
    private int frames;
    private long fullTiles;

    NoiseMeter(NoiseModel model, double rateHz) {
        white = model != NoiseModel.REST;
        emptyPercentile = model == NoiseModel.EMPTIEST ? EMPTIEST_PERCENTILE : WHITE_PERCENTILE;
        frame = new double[Math.min(4096, Blockwise.near(FRAME_SECONDS, rateHz))];
        spectrum = new ShortSpectrum(frame.length, 2);
        int bins = frame.length / 2 + 1;
        power = new double[bins];
        tiles = new double[TILES][bins];
        rest = new double[bins];
        density = new double[bins];
        bands = new double[Math.min(BANDS, bins - 1)];
        forget();
    }

    void forget() {
        Arrays.fill(density, 0);
        oldest = 0;
        untilFrame = frame.length;
        frames = 0;
        fullTiles = 0;
    }

    void accept(double sample) {
        frame[oldest] = sample;
        oldest = (oldest + 1) & (frame.length - 1);
        if (--untilFrame == 0) {
            untilFrame = frame.length / 2;
            spectrum.analyse(frame, oldest, power);
            if (Vectors.mean(power, power.length) > 0) {
                addFrame();
            }
        }
    }

    private void addFrame() {
        int slot = (int) (fullTiles % TILES);
        double[] tile = tiles[slot];
        frames++;
        for (int k = 0; k < tile.length; k++) {
            tile[k] = frames == 1 ? power[k] : tile[k] + (power[k] - tile[k]) / frames;
        }
        totals[slot] = Vectors.mean(tile, tile.length);
        if (frames == FRAMES_IN_TILE) {
            estimate((int) Math.min(++fullTiles, TILES));
            frames = 0;
        } else if (fullTiles == 0) {
            estimate(1);
        }
    }

    private void estimate(int count) {
        double ceiling = QUIET_MARGIN * percentile(totals, count, QUIET_PERCENTILE);
        Arrays.fill(rest, 0);
        int quiet = 0;
        for (int i = 0; i < count; i++) {
            if (totals[i] <= ceiling) {
                Vectors.addScaled(rest, 1, tiles[i], rest.length);
                quiet++;
            }
        }
        Vectors.scale(rest, rest.length, 1.0 / quiet);
        if (white) {
            Arrays.fill(density, whiteLevel(quiet * frames));
        } else if (fullTiles > TILES_TO_SETTLE
                && Vectors.mean(rest, rest.length) > 2 * variance()) {
            Vectors.scale(density, density.length, RISE_PER_TILE);
        } else {
            Vectors.smooth(rest, density);
        }
    }

    private double whiteLevel(int framesAveraged) {
        int width = (rest.length - 1) / bands.length;
        Arrays.fill(bands, 0);
        for (int k = 1; k < rest.length; k++) {
            bands[(k - 1) / width] += rest[k] / width;
        }
        // The fewer values a band's mean has, the further equal bands scatter.
        double scatter = 2.5 / Math.sqrt(framesAveraged * Math.max(1, width / 2.0));
        double ceiling =
                (EMPTY_MARGIN + scatter) * percentile(bands, bands.length, emptyPercentile);
        double sum = 0;
        int empty = 0;
        for (double band : bands) {
            if (band <= ceiling) {
                sum += band;
                empty++;
            }
        }
        return sum / empty;
    }

    private double percentile(double[] values, int count, double share) {
        System.arraycopy(values, 0, scratch, 0, count);
        return Vectors.select(scratch, count, (int) (share * (count - 1)));
    }

    /**
     * Returns the density at a frequency from 0 to 0.5 cycles a sample; 0 until a frame was seen.
     */
    double at(double frequency) {
        return density[(int) (frequency * frame.length + 0.5)];
    }

    /** Returns the mean density between two frequencies. */
    double between(double low, double high) {
        int first = (int) (low * frame.length + 0.5);
        int last = Math.min(density.length - 1, (int) (high * frame.length + 0.5));
        double sum = 0;
        for (int k = first; k <= last; k++) {
            sum += density[k];
        }
        return sum / (last - first + 1);
    }

    double variance() {
        return between(0, 0.5);
    }
}
