package dev.myogate.kernels.features;

import dev.myogate.kernels.detect.NoiseFloor;
import java.util.Arrays;

/**
 * Features of a band-passed channel that do not depend on its rate, gain or unit.
 *
 * <p>The signal is split at 150 Hz (a quarter of the rate, if that is less). For each band and each
 * slice of the past between {@link #SLICE_ENDS_MS}, a feature is {@code ln(1 + energy / floor)}.
 * Three more give the same for the recent peak, and the spread of rest in each band. A knock fills
 * one slice and dies away; a contraction fills them one after another.
 *
 * <p>Units: none. Delay: none beyond the step. Cost: two biquads a sample, 21 logarithms a row.
 */
final class Activity extends FloorFeatures {
    private static final double MEMORY_SECONDS = 0.4;
    static final int MIN_RATE_HZ = 100;
    private static final int[] SLICE_ENDS_MS = {5, 10, 20, 30, 40, 60, 80, 120, 160, 320};
    static final int WIDTH = 2 * SLICE_ENDS_MS.length + 3;

    private static final double CROSSOVER_HZ = 150;

    /** Hum lies in one band, peaks at twice its mean power, and may come back in another phase. */
    private static final double LEAK_MARGIN = 6;

    private final BandSplitter bands;
    private final HumLeak hum;
    private final int[] sliceEnds = slices(SLICE_ENDS_MS);

    Activity(double rateHz, int step) {
        super(
                new NoiseFloor(2, 1),
                rateHz,
                step,
                crossoverHz(rateHz) / (rateHz / 2),
                MEMORY_SECONDS);
        bands = new BandSplitter(crossoverHz(rateHz), rateHz);
        hum = new HumLeak(rateHz);
    }

    private static double crossoverHz(double rateHz) {
        return Math.min(CROSSOVER_HZ, rateHz / 4);
    }

    @Override
    void accept(double sample, double raw) {
        bands.accept(sample);
        hum.accept(raw);
    }

    @Override
    void measure(double[] into) {
        double leak = hum.endStep();
        into[0] = withoutLeak(0, leak);
        into[1] = withoutLeak(1, leak);
        bands.startStep();
    }

    /** Scales energy down by what leaking hum could explain, but not to below the floor. */
    private double withoutLeak(int band, double leak) {
        double energy = bands.energy(band);
        if (!floor.isKnown()) {
            return energy;
        }
        double rest = floor.level(0) + floor.level(1);
        return Math.max(
                energy * rest / (rest + LEAK_MARGIN * leak), Math.min(energy, floor.level(band)));
    }

    @Override
    void write(double[] row, int at) {
        if (!floor.isKnown()) {
            Arrays.fill(row, at, at + WIDTH, 0);
            return;
        }
        for (int band = 0; band < 2; band++) {
            at = writeSlices(band, sliceEnds, row, at);
            row[at++] = floor.spread(band);
        }
        row[at] = compress(floor.peak());
    }

    @Override
    double energy() {
        return past(0, 0) + past(1, 0);
    }

    @Override
    double restingEnergy() {
        return floor.level(0) + floor.level(1);
    }

    @Override
    void ratiosForDating(double[] into, int steps) {
        for (int age = 0; age < steps; age++) {
            into[age] =
                    Math.min(
                            0.7 * ratio(0, age, age + 1) + 0.3 * ratio(1, age, age + 1),
                            LARGEST_RATIO);
        }
    }

    @Override
    void restart() {
        // A floor that is still to be learnt will have the leak in it.
        if (floor.isKnown()) {
            hum.reset();
        }
        super.restart();
    }

    @Override
    void resetFilters() {
        bands.reset();
    }
}
