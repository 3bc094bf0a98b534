package dev.myogate.kernels.features;

import dev.myogate.kernels.detect.ChangePoint;
import dev.myogate.kernels.detect.Liveness;
import dev.myogate.kernels.detect.NoiseFloor;
import dev.myogate.kernels.detect.RowState;
import dev.myogate.kernels.math.Logarithm;
import java.util.Arrays;

/**
 * Features that measure a few energies in every step, and give their recent past relative to a
 * {@link NoiseFloor}. They do not depend on the signal's gain or unit. The first two energies tell
 * the floor which blocks are rest.
 */
abstract class FloorFeatures {

    /** 60 dB: further above the floor nothing looks different. */
    static final double LARGEST_RATIO = 1e6;

    /** Rest within this factor of the rounding noise is too quiet for the converter. */
    private static final double COARSE = 4;

    /** A block in which the last bit flickers stays within this factor of it, chance included. */
    private static final double FLICKER = 16;

    /** Twenty times the resting amplitude, squared. */
    private static final double RAIL_DISTANCE = 400;

    private static final double OFFSET_GAIN = 0.05;

    final NoiseFloor floor;
    private final ChangePoint changePoint;
    private final double stepSeconds;
    private final int stepsPerBlock;
    private final int blockSamples;
    private final double roundingShare;

    /** Each energy's steps, stored twice so that the past is in one piece, newest first. */
    private final double[][] energies;

    private final double[] latest;
    private final double[] block;
    private final double[] ratios;
    private double[][] assumed = {};
    private double restingOffset;

    /**
     * The floor as it last was, in the first energy and in the first two. It outlasts a dead
     * stretch.
     */
    private double lastFirst, lastTotal;

    private int newest;
    private int known;
    private int blockSteps;
    private boolean blockStuck;

    /**
     * Makes them for one channel.
     *
     * @param share how much of a white noise's power the first energy holds
     * @param memorySeconds how far back a change can be dated
     */
    FloorFeatures(NoiseFloor floor, double rateHz, int step, double share, double memorySeconds) {
        this.floor = floor;
        stepSeconds = step / rateHz;
        stepsPerBlock = (int) Math.round(NoiseFloor.BLOCK_SECONDS / stepSeconds);
        blockSamples = stepsPerBlock * step;
        ratios = new double[(int) Math.ceil(memorySeconds / stepSeconds)];
        energies = new double[floor.bands()][2 * ratios.length];
        latest = new double[floor.bands()];
        block = new double[floor.bands()];
        changePoint = new ChangePoint(ratios.length, stepSeconds, Math.min(1, rateHz / 400));
        // Rounding noise is white, with a variance of step^2 / 12.
        roundingShare = share / 12;
    }

    /** Takes the stages' output, and the same sample as the source gave it or NaN. */
    abstract void accept(double sample, double raw);

    /** Gives the energies of the step that ends, and begins the next. */
    abstract void measure(double[] into);

    abstract void write(double[] row, int at);

    /** Returns the newest step's energy of muscle. */
    abstract double energy();

    /** Returns that energy at rest. */
    abstract double restingEnergy();

    /** Fills in the latest steps' energies over the floor, newest first, for dating a change. */
    abstract void ratiosForDating(double[] into, int steps);

    /** Returns how far back a change that is seen now may lie, if less than the memory. */
    int datingSteps(boolean onset) {
        return Integer.MAX_VALUE;
    }

    /** Forgets the samples so far. */
    abstract void resetFilters();

    /**
     * Takes each block's energies, and returns whether it is so plainly active that the floor must
     * pass it over.
     */
    boolean isContraction(double[] energies) {
        return false;
    }

    /** Returns where each slice of the past ends, in steps. */
    final int[] slices(int... endsMs) {
        int[] ends = new int[endsMs.length];
        for (int i = 0; i < ends.length; i++) {
            int nearest = (int) Math.round(endsMs[i] / 1000.0 / stepSeconds);
            ends[i] = Math.max(nearest, i == 0 ? 1 : ends[i - 1] + 1);
        }
        return ends;
    }

    /** Closes a step, and returns the state of its row. */
    RowState endStep(Liveness raw) {
        double rounding = rounding(raw);
        // A converter too coarse for the resting noise sticks on one value, and that is its rest.
        boolean coarse = floor.isKnown() && floor.level(0) < COARSE * rounding;
        RowState state = raw.endStep(coarse);
        measure(latest);
        if (state == RowState.DEAD) {
            forget();
        } else if (state == RowState.READY) {
            if (!floor.isKnown() && assumed.length > 0) {
                floor.assume(assumed);
                restingOffset = raw.latest();
            }
            remember(latest);
            learn(raw, coarse, rounding);
        }
        return floor.isKnown() ? state : RowState.DEAD;
    }

    private double rounding(Liveness raw) {
        return Math.max(Double.MIN_NORMAL, raw.resolution() * raw.resolution() * roundingShare);
    }

    final void remember(double[] step) {
        newest = (newest == 0 ? ratios.length : newest) - 1;
        known = Math.min(known + 1, ratios.length);
        for (int band = 0; band < step.length; band++) {
            energies[band][newest] = step[band];
            energies[band][newest + ratios.length] = step[band];
        }
    }

    private void learn(Liveness raw, boolean coarse, double rounding) {
        for (int band = 0; band < block.length; band++) {
            block[band] += latest[band];
        }
        blockStuck |= raw.isStill() && !coarse;
        if (++blockSteps < stepsPerBlock) {
            return;
        }
        double first = block[0] / stepsPerBlock;
        // A stuck value says nothing of rest, but one that flickers by a step does.
        // The filters' ringing after a jump passes through that same energy, with the value stuck.
        boolean flickers =
                first > rounding / 20
                        && first < COARSE * rounding
                        && raw.unchanged() < blockSamples;
        if (!isAtRail(raw.latest(), first, rounding)
                && (!blockStuck || (flickers && !floor.isKnown()))) {
            restingOffset += (floor.isKnown() ? OFFSET_GAIN : 1) * (raw.latest() - restingOffset);
            for (int band = 0; band < block.length; band++) {
                block[band] = Math.max(block[band] / stepsPerBlock, rounding);
            }
            floor.add(block, coarse, floor.isKnown() && isContraction(block));
        }
        if (floor.isKnown()) {
            lastFirst = floor.level(0);
            lastTotal = floor.level(0) + floor.level(1);
        }
        startBlock();
    }

    /**
     * A lead that is off sits far from the signal's offset, with at most a flicker of the last bit.
     */
    private boolean isAtRail(double raw, double energy, double rounding) {
        double distance = raw - restingOffset;
        return energy < FLICKER * rounding
                && energy < lastFirst / 4
                && distance * distance > RAIL_DISTANCE * lastTotal;
    }

    /** Has the floor begin from these blocks of rest, whenever it would have to be learnt. */
    final void assume(double[][] rest) {
        assumed = rest;
    }

    /** Returns an energy so many steps ago, or 0 from before anything was measured. */
    final double past(int band, int age) {
        return age < known ? energies[band][newest + age] : 0;
    }

    /**
     * Returns an energy's mean over the floor, from one age up to another. What is not known counts
     * as rest.
     */
    final double ratio(int band, int from, int to) {
        double[] past = energies[band];
        double level = floor.level(band), sum = 0;
        int age = from;
        for (int measured = to < known ? to : known; age < measured; age++) {
            sum += past[newest + age];
        }
        for (; age < to; age++) {
            sum += level;
        }
        return sum / (to - from) / level;
    }

    /** Writes an energy's slices, and returns where the row goes on. */
    final int writeSlices(int band, int[] ends, double[] row, int at) {
        for (int i = 0; i < ends.length; i++) {
            row[at + i] = compress(ratio(band, i == 0 ? 0 : ends[i - 1], ends[i]));
        }
        return at + ends.length;
    }

    static double compress(double ratio) {
        return Logarithm.of(1 + (ratio > LARGEST_RATIO ? LARGEST_RATIO : ratio));
    }

    final double stepsSinceChange(boolean onset, long limit) {
        int steps = (int) Math.min(Math.min(known, datingSteps(onset)), limit);
        ratiosForDating(ratios, steps);
        for (int i = 0, j = steps - 1; onset && i < j; i++, j--) {
            double swapped = ratios[i];
            ratios[i] = ratios[j];
            ratios[j] = swapped;
        }
        double rest = changePoint.stepsOfRest(ratios, steps);
        return onset ? steps - rest : rest;
    }

    /** Starts afresh with the stages, and keeps the floor. */
    void restart() {
        forgetPast();
    }

    final void forget() {
        floor.forget();
        forgetPast();
    }

    private void forgetPast() {
        known = 0;
        resetFilters();
        startBlock();
    }

    private void startBlock() {
        Arrays.fill(block, 0);
        blockSteps = 0;
        blockStuck = false;
    }
}
