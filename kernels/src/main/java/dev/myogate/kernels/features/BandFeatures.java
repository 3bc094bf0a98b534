package dev.myogate.kernels.features;

import dev.myogate.kernels.detect.ActiveStart;
import dev.myogate.kernels.detect.NoiseFloor;
import dev.myogate.kernels.detect.RecurringSpikes;
import java.util.Arrays;

/**
 * Features of a band-passed channel that tell a muscle from what else an electrode picks up. A
 * muscle has power in every band, between the mains lines, and all the time. A heartbeat or a
 * swaying cable has it only low down, hum only in lines, and stimulation only in moments.
 *
 * <p>Eight energies are measured: four bands, split at 40, 90 and 190 Hz (lower, at rates under 500
 * Hz); the {@link HumlessEnergy} above the first split; the raw signal's {@link Roughness}, as it
 * is and at its least; and its {@link SlowEnergy}. For each, and each of some slices of the last
 * 320 ms, a feature is {@code ln(1 + energy / floor)}. Six more give the spread of rest in two
 * bands, the recent peak, the recent heartbeats, how well the floor is known, and how much of the
 * band the rate covers.
 *
 * <p>Units: none. Delay: none beyond the step. Cost: three biquads and five multiplies a sample,
 * and 45 logarithms a row.
 */
class BandFeatures extends FloorFeatures {
    static final int HUMLESS = 0,
            TOP = 1,
            UPPER = 2,
            MIDDLE = 3,
            BOTTOM = 4,
            ROUGH = 5,
            BEND = 6,
            SLOW = 7,
            ENERGIES = 8;
    private static final int[] FINE_MS = {5, 10, 20, 30, 40, 60, 80, 120, 160, 320};
    private static final int[] BAND_MS = {10, 20, 40, 70, 140, 320};
    private static final int[] SLOW_MS = {20, 60, 160};
    private static final int[] ROUGH_MS = {15, 40, 100};
    static final int WIDTH =
            FINE_MS.length + 4 * BAND_MS.length + 2 * ROUGH_MS.length + SLOW_MS.length + 6;

    /**
     * From this ratio on, held for 20 ms, the two highest bands date a change, since no heartbeat
     * shows there.
     */
    private static final double STRONG = 10;

    /** Rest is seldom less even than this, so the model cannot learn what more would mean. */
    private static final double MAX_SPREAD = 0.7;

    private static final double MEMORY_SECONDS = 0.7;
    private static final double BEAT_SECONDS = 1;
    private static final int BEAT_STEPS = 4;
    private static final double QUIET = 3;
    private static final double OVER_SPIKES = 2;
    private static final double FAINT = 8;
    private static final double FAINT_UNDER_PEAK = 20;
    private static final double MOST_FAINT = 50;
    private static final double FAR_OVER_REST = 16;
    private static final double DIMINISHED = 8;

    /** At a low rate a block holds so few samples that one or two are often quiet by chance. */
    private static final int LEAST_REST_BLOCKS = 3;

    /** 8 dB. A smaller rise that lasts is more often muscle tone or new noise. */
    private static final double CONTRACTION = 6.3;

    final ActiveStart start;

    private final BandSplitter bottom;
    private final BandSplitter middle;
    private final BandSplitter top;
    private final RecurringSpikes spikes = new RecurringSpikes();
    private final HumlessEnergy humless;
    private final Roughness roughness;
    private final SlowEnergy slow;
    private final int[] slowEnds = slices(SLOW_MS);
    private final int[] fineEnds = slices(FINE_MS);
    private final int[] bandEnds = slices(BAND_MS);
    private final int[] roughEnds = slices(ROUGH_MS);
    private final int clearDatingSteps = slices(400)[0];
    private final double coverage;
    private final double beatsKept;
    private int unsettledSteps;
    private int sinceBeatsFollowed;
    private double beats;
    private double loudness;
    private double held;

    BandFeatures(double rateHz, int step) {
        super(
                new NoiseFloor(ENERGIES, LEAST_REST_BLOCKS),
                rateHz,
                step,
                0.5 * Math.min(1, 1000 / rateHz),
                MEMORY_SECONDS);
        bottom = new BandSplitter(Math.min(40, 0.16 * rateHz), rateHz);
        middle = new BandSplitter(Math.min(90, 0.28 * rateHz), rateHz);
        top = new BandSplitter(Math.min(190, 0.38 * rateHz), rateHz);
        start = new ActiveStart(step / rateHz);
        humless = new HumlessEnergy(rateHz);
        roughness = new Roughness(rateHz);
        slow = new SlowEnergy(rateHz / step);
        beatsKept = StrictMath.exp(-BEAT_STEPS * step / rateHz / BEAT_SECONDS);
        coverage = StrictMath.log(Math.min(1, rateHz / 1000));
    }

    @Override
    void accept(double sample, double raw) {
        double aboveBottom = bottom.accept(sample);
        top.accept(middle.accept(aboveBottom));
        humless.accept(aboveBottom);
        held = Double.isNaN(raw) ? held : raw;
        roughness.accept(held);
        slow.accept(held);
    }

    @Override
    void measure(double[] into) {
        start.accept(past(HUMLESS, 0), floor.isKnown() ? floor.level(HUMLESS) : 0);
        unsettledSteps = Math.max(0, unsettledSteps - 1);
        if (++sinceBeatsFollowed == BEAT_STEPS) {
            sinceBeatsFollowed = 0;
            followBeats();
            spikes.accept(floor.isKnown() ? power(BEAT_STEPS) : 0, past(SLOW, 0));
        }
        into[HUMLESS] = humless.endStep();
        into[TOP] = top.energy(1);
        into[UPPER] = top.energy(0);
        into[MIDDLE] = middle.energy(0);
        into[BOTTOM] = bottom.energy(0);
        into[BEND] = roughness.endStep();
        into[ROUGH] = roughness.least();
        into[SLOW] = slow.endStep();
        bottom.startStep();
        middle.startStep();
        top.startStep();
    }

    /**
     * Remembers how far the lowest band has lately stood out by itself, as it does at every
     * heartbeat.
     */
    private void followBeats() {
        if (!floor.isKnown()) {
            return;
        }
        int from = bandEnds[4], to = from + bandEnds[2];
        double alone =
                ratio(BOTTOM, from, to)
                        / (1
                                + ratio(UPPER, from - bandEnds[2], to + bandEnds[2])
                                + ratio(TOP, from - bandEnds[2], to + bandEnds[2]));
        beats = alone > beats * beatsKept ? alone : beats * beatsKept;
    }

    @Override
    void write(double[] row, int at) {
        if (!floor.isKnown()) {
            Arrays.fill(row, at, at + WIDTH, 0);
            return;
        }
        at = writeSlices(HUMLESS, fineEnds, row, at);
        for (int band = TOP; band <= BOTTOM; band++) {
            at = writeSlices(band, bandEnds, row, at);
        }
        at = writeSlices(ROUGH, roughEnds, row, at);
        at = writeSlices(BEND, roughEnds, row, at);
        for (int i = 0; i < slowEnds.length; i++) {
            // What matters is how much of it could leak into the bands, and not how usual it is.
            double energy =
                    floor.level(SLOW) * ratio(SLOW, i == 0 ? 0 : slowEnds[i - 1], slowEnds[i]);
            row[at++] = compress(energy / floor.level(MIDDLE));
        }
        row[at++] = Math.min(MAX_SPREAD, floor.spread(HUMLESS));
        row[at++] = Math.min(MAX_SPREAD, floor.spread(MIDDLE));
        row[at++] = compress(floor.peak());
        row[at++] = compress(beats);
        row[at++] = floor.doubt();
        row[at] = coverage;
    }

    @Override
    boolean isContraction(double[] energies) {
        double power = 0, rest = 0;
        for (int band = TOP; band <= BOTTOM; band++) {
            power += energies[band];
            rest += floor.level(band);
        }
        // A hold has weak moments, which must not pass for rest, so the last half second decides.
        loudness += (Math.min(power / rest, 4 * CONTRACTION) - loudness) / 5;
        return loudness > CONTRACTION && power > 2 * rest;
    }

    /** Returns whether the last step holds nothing that could be the start of a contraction. */
    boolean isQuiet() {
        return energy() < QUIET * restingEnergy()
                && past(HUMLESS, 0) < QUIET * floor.level(HUMLESS);
    }

    /**
     * Returns whether the last 20 ms are within 9 dB of rest; or within 17 dB, after contractions
     * that were much stronger, since a muscle is restless then. Nor is anything clear that a
     * heartbeat could be, or that comes while the filters settle.
     */
    boolean isFaint() {
        double limit = Math.max(FAINT, Math.min(floor.peak() / FAINT_UNDER_PEAK, MOST_FAINT));
        return unsettledSteps > 0
                || power(bandEnds[1])
                        < Math.max(limit * restingEnergy(), OVER_SPIKES * spikes.height());
    }

    private double power(int steps) {
        double power = 0;
        for (int band = TOP; band <= BOTTOM; band++) {
            power += floor.level(band) * ratio(band, 0, steps);
        }
        return power;
    }

    /** Compares the two lower bands, in which a muscle's power may all lie for a moment. */
    boolean isUndiminished() {
        int split = bandEnds[2], end = bandEnds[5];
        double now = ratio(BOTTOM, 0, split) + ratio(MIDDLE, 0, split);
        return now > FAR_OVER_REST
                && DIMINISHED * now > ratio(BOTTOM, split, end) + ratio(MIDDLE, split, end);
    }

    @Override
    double energy() {
        return past(TOP, 0) + past(UPPER, 0) + past(MIDDLE, 0) + past(BOTTOM, 0);
    }

    @Override
    double restingEnergy() {
        return floor.level(TOP) + floor.level(UPPER) + floor.level(MIDDLE) + floor.level(BOTTOM);
    }

    /**
     * Only a faint onset takes long to see. Before a clear one, the past has only knocks to offer.
     */
    @Override
    int datingSteps(boolean onset) {
        return (onset && power(bandEnds[3]) < FAINT * restingEnergy())
                ? Integer.MAX_VALUE
                : clearDatingSteps;
    }

    @Override
    void ratiosForDating(double[] into, int steps) {
        boolean strong = false;
        for (int age = 0, span = bandEnds[1]; age + span <= steps; age++) {
            strong |= ratio(UPPER, age, age + span) + ratio(TOP, age, age + span) > 2 * STRONG;
        }
        for (int age = 0; age < steps; age++) {
            double high = 0.65 * ratio(UPPER, age, age + 1) + 0.35 * ratio(TOP, age, age + 1);
            double low = 0.75 * ratio(MIDDLE, age, age + 1) + 0.25 * ratio(BOTTOM, age, age + 1);
            into[age] =
                    Math.min(strong ? high : (high + Math.min(low, 20 * high)) / 2, LARGEST_RATIO);
        }
    }

    @Override
    void resetFilters() {
        unsettledSteps = clearDatingSteps;
        bottom.reset();
        middle.reset();
        top.reset();
        humless.reset();
        roughness.reset();
        slow.reset();
    }
}
