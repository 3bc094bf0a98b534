package dev.myogate.kernels.features;

import dev.myogate.kernels.detect.ChangePoint;
import dev.myogate.kernels.detect.Liveness;
import dev.myogate.kernels.detect.NoiseFloor;
import dev.myogate.kernels.detect.RowState;
import dev.myogate.kernels.math.Logarithm;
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
final class Activity {
    static final int MIN_RATE_HZ = 100;
    private static final int[] SLICE_ENDS_MS = {5, 10, 20, 30, 40, 60, 80, 120, 160, 320};
    static final int WIDTH = 2 * SLICE_ENDS_MS.length + 3;

    private static final double CROSSOVER_HZ = 150;
    private static final double MEMORY_SECONDS = 0.4;

    /** 60 dB: further above the floor nothing looks different. */
    private static final double LARGEST_RATIO = 1e6;

    /** Rest within this factor of the rounding noise is too quiet for the converter. */
    private static final double COARSE = 4;

    /** Hum lies in one band, peaks at twice its mean power, and may come back in another phase. */
    private static final double LEAK_MARGIN = 6;

    /** Twenty times the resting amplitude, squared. */
    private static final double RAIL_DISTANCE = 400;

    private static final double OFFSET_GAIN = 0.05;

    private final BandSplitter bands;
    private final NoiseFloor floor = new NoiseFloor();
    private final HumLeak hum;
    private final ChangePoint changePoint;
    private final int[] sliceEnds = new int[SLICE_ENDS_MS.length];
    private final int stepsPerBlock;
    private final double roundingShare;

    /** Each band's step energies, stored twice so that the past is in one piece, newest first. */
    private final double[][] energies;

    private final double[] blockSums = new double[2];
    private final double[] ratios;
    private double restingOffset;
    private int newest;
    private int known;
    private int blockSteps;
    private boolean blockStuck;

    Activity(double rateHz, int step) {
        double stepSeconds = step / rateHz;
        double crossoverHz = Math.min(CROSSOVER_HZ, rateHz / 4);
        bands = new BandSplitter(crossoverHz, rateHz);
        hum = new HumLeak(rateHz);
        for (int i = 0; i < sliceEnds.length; i++) {
            int nearest = (int) Math.round(SLICE_ENDS_MS[i] / 1000.0 / stepSeconds);
            sliceEnds[i] = Math.max(nearest, i == 0 ? 1 : sliceEnds[i - 1] + 1);
        }
        stepsPerBlock = (int) Math.round(NoiseFloor.BLOCK_SECONDS / stepSeconds);
        ratios = new double[(int) Math.ceil(MEMORY_SECONDS / stepSeconds)];
        energies = new double[2][2 * ratios.length];
        changePoint = new ChangePoint(ratios.length, stepSeconds, Math.min(1, rateHz / 400));
        // Rounding noise has a variance of step^2 / 12, spread evenly up to half the rate.
        roundingShare = crossoverHz / (rateHz / 2) / 12;
    }

    void accept(double sample, double raw) {
        bands.accept(sample);
        hum.accept(raw);
    }

    /** Closes a step, and returns the state of its row. */
    RowState endStep(Liveness raw) {
        double rounding =
                Math.max(Double.MIN_NORMAL, raw.resolution() * raw.resolution() * roundingShare);
        // A converter too coarse for the resting noise sticks on one value, and that is its rest.
        boolean coarse = floor.isKnown() && floor.level(0) < COARSE * rounding;
        RowState state = raw.endStep(coarse);
        double leak = hum.endStep();
        if (state == RowState.DEAD) {
            forget();
        } else if (state == RowState.READY) {
            remember(raw, coarse, rounding, leak);
        }
        bands.startStep();
        return floor.isKnown() ? state : RowState.DEAD;
    }

    private void remember(Liveness raw, boolean coarse, double rounding, double leak) {
        newest = (newest == 0 ? ratios.length : newest) - 1;
        known = Math.min(known + 1, ratios.length);
        for (int band = 0; band < 2; band++) {
            double energy = withoutLeak(band, leak);
            energies[band][newest] = energy;
            energies[band][newest + ratios.length] = energy;
            blockSums[band] += energy;
        }
        blockStuck |= raw.isStill() && !coarse;
        if (++blockSteps == stepsPerBlock) {
            double low = blockSums[0] / stepsPerBlock;
            double high = blockSums[1] / stepsPerBlock;
            // A stuck value says nothing of rest, but one that flickers by a step does.
            boolean flickers = low > rounding / 20 && low < COARSE * rounding;
            if (!isAtRail(raw.latest(), low, rounding)
                    && (!blockStuck || (flickers && !floor.isKnown()))) {
                restingOffset +=
                        (floor.isKnown() ? OFFSET_GAIN : 1) * (raw.latest() - restingOffset);
                floor.add(Math.max(low, rounding), Math.max(high, rounding), coarse);
            }
            startBlock();
        }
    }

    /**
     * A lead that is off sits far from the signal's offset, with at most a flicker of the last bit.
     */
    private boolean isAtRail(double raw, double energy, double rounding) {
        double distance = raw - restingOffset;
        return floor.isKnown()
                && energy < COARSE * rounding
                && energy < floor.level(0) / 4
                && distance * distance > RAIL_DISTANCE * (floor.level(0) + floor.level(1));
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

    void write(double[] row, int at) {
        if (!floor.isKnown()) {
            Arrays.fill(row, at, at + WIDTH, 0);
            return;
        }
        for (int band = 0; band < 2; band++) {
            double[] past = energies[band];
            double level = floor.level(band);
            int age = 0;
            for (int end : sliceEnds) {
                int steps = end - age;
                double sum = 0;
                for (int measured = Math.min(end, known); age < measured; age++) {
                    sum += past[newest + age];
                }
                for (; age < end; age++) {
                    sum += level;
                }
                row[at++] = compress(sum / steps / level);
            }
            row[at++] = floor.spread(band);
        }
        row[at] = compress(floor.peak());
    }

    double energy() {
        return known == 0 ? 0 : energies[0][newest] + energies[1][newest];
    }

    private static double compress(double ratio) {
        return Logarithm.of(1 + (ratio > LARGEST_RATIO ? LARGEST_RATIO : ratio));
    }

    double stepsSinceChange(boolean onset, long limit) {
        int steps = (int) Math.min(known, limit);
        for (int age = 0; age < steps; age++) {
            double low = energies[0][newest + age] / floor.level(0);
            double high = energies[1][newest + age] / floor.level(1);
            ratios[onset ? steps - 1 - age : age] = Math.min(0.7 * low + 0.3 * high, LARGEST_RATIO);
        }
        double rest = changePoint.stepsOfRest(ratios, steps);
        return onset ? steps - rest : rest;
    }

    /** Starts afresh with the stages, and keeps the floor. */
    void restart() {
        // A floor that is still to be learnt will have the leak in it.
        if (floor.isKnown()) {
            hum.reset();
        }
        forgetPast();
    }

    void forget() {
        floor.forget();
        forgetPast();
    }

    private void forgetPast() {
        known = 0;
        bands.reset();
        startBlock();
    }

    private void startBlock() {
        Arrays.fill(blockSums, 0);
        blockSteps = 0;
        blockStuck = false;
    }
}
