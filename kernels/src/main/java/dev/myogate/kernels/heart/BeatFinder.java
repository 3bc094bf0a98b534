package dev.myogate.kernels.heart;

import dev.myogate.kernels.math.Vectors;

/**
 * Finds a heart in one channel, and then each of its beats.
 *
 * <p>A heart is a run of blunt, lone peaks in the {@link QrsBand} that are alike in shape and size,
 * and come evenly at 37 to 200 a minute. Motor units fire faster, and neither steps nor knocks are
 * so alike. Once it is found, a filter matched to the mean shape s gives each moment's size {@code
 * a = <y, s> / <s, s>}. A peak of a is a beat if the log-likelihood ratio {@code (a - 1/2) /
 * var(a)} is high enough, and less is asked when a beat is due.
 *
 * <p>Units: any. Delay: a beat is told within {@link #LATENCY_SECONDS}. Cost: an add a sample, and
 * about 10,000 multiplies a second at any rate; no allocation.
 */
public final class BeatFinder {
    public static final int MIN_RATE_HZ = 180;
    static final double LATENCY_SECONDS = 0.27;

    private static final double SHORTEST_SECONDS = 0.3;
    private static final double LONGEST_SECONDS = 1.62;

    /** A run survives a contraction of this length. */
    private static final double PAUSE_SECONDS = 6;

    private static final int EVEN_BEATS_TO_FIND = 3;
    private static final int BEATS_TO_FIND = 6;
    private static final int SHAPE_MEMORY = 16;

    /** The correlation of a clear beat with the mean shape. */
    private static final double ALIKE = 0.92;

    /** The power of a clear beat over that just before and after it. */
    private static final double PROMINENCE = 6;

    /** The most energy in a beat's slope for that in its band, as at 200 samples a second. */
    private static final double SHARPNESS = 8;

    /** How long noise in the band stays correlated. */
    private static final double COHERENCE_SECONDS = 0.035;

    /** How much the sizes of one heart's beats vary, as a variance. */
    private static final double SIZE_VARIANCE = 0.02;

    private static final double DUE_LOG_ODDS = 1;
    private static final double UNDUE_LOG_ODDS = 6;

    /** The heart is forgotten after this long without a clear beat: at rest, and under a muscle. */
    private static final double QUIET_PATIENCE_SECONDS = 3;

    private static final double BUSY_PATIENCE_SECONDS = 60;

    private final QrsBand band;
    private final SignalPast wave;
    private final int half;
    private final int wait;
    private final int slack;
    private final double[] shape;
    private double shapeEnergy;
    private double peak;
    private long peakAt;
    private double power;
    private double doubt;
    private boolean found;
    private int beats;
    private int evenBeats;
    private double beatAt;
    private double clearAt;
    private double periodSeconds;
    private double lastInterval;
    private double size;

    public BeatFinder(double rateHz) {
        band = new QrsBand(rateHz);
        wave = band.wave;
        half = band.samples(0.07);
        wait = band.samples(0.12);
        slack = band.samples(0.03);
        shape = new double[2 * half + 1];
    }

    void reset() {
        band.reset();
        peak = 0;
        peakAt = 0;
        power = 0;
        found = false;
        beats = 0;
    }

    /** Takes a sample, and returns whether it told of a beat, or of what may prove to be one. */
    public boolean accept(double sample) {
        return band.accept(sample) && step();
    }

    private boolean step() {
        long at = band.newest() - half;
        double score = found ? match(at) : Math.abs(wave.get(at));
        if (found) {
            loseFaith(wave.get(at));
        }
        if (score > peak || peak == 0) {
            peak = Math.max(0, score);
            peakAt = at;
        }
        if (at - peakAt < wait) {
            return false;
        }
        peak = 0;
        return found ? follow(peakAt) : search(peakAt);
    }

    private void loseFaith(double value) {
        power += (value * value - power) / shape.length;
        boolean quiet = power * shape.length < shapeEnergy / PROMINENCE;
        doubt += 1 / band.rateHz / (quiet ? QUIET_PATIENCE_SECONDS : BUSY_PATIENCE_SECONDS);
        if (doubt > 1) {
            found = false;
            beats = 0;
            peak = 0;
        }
    }

    private boolean search(long top) {
        double energy = energyAt(top);
        if (!(energy > PROMINENCE * shape.length * powerAround(top)) || isSharp(top, energy)) {
            return false;
        }
        if (beats > 0 && secondsSince(beatAt, top) < PAUSE_SECONDS) {
            long at = bestMatchNear(top);
            if (isAlike(at) && secondsSince(beatAt, at) >= SHORTEST_SECONDS) {
                learn(refined(at));
                found = beats >= BEATS_TO_FIND && evenBeats >= EVEN_BEATS_TO_FIND;
                return true;
            }
            // A T wave or a twitch between two beats does not end the run.
            if (energy < shapeEnergy / 2 && secondsSince(beatAt, top) < LONGEST_SECONDS) {
                return false;
            }
        }
        beats = 0;
        evenBeats = 0;
        lastInterval = 0;
        periodSeconds = 0;
        learn((double) top);
        return true;
    }

    private boolean follow(long at) {
        double since = secondsSince(beatAt, at), fit = match(at) / shapeEnergy;
        double unexplained = (energyAt(at) - fit * fit * shapeEnergy) / shape.length;
        double variance =
                Math.max(powerAround(at), unexplained)
                        * COHERENCE_SECONDS
                        * band.rateHz
                        / shapeEnergy;
        long periods = Math.max(1, Math.round(since / periodSeconds));
        boolean due = periods <= 3 && Math.abs(since / periodSeconds - (double) periods) < 0.15;
        if (since < SHORTEST_SECONDS
                || fit - 0.5 <= variance * (due ? DUE_LOG_ODDS : UNDUE_LOG_ODDS)
                || fit > 1.6 + 2 * Math.sqrt(variance)) {
            return false;
        }
        size = 1 + (fit - 1) * SIZE_VARIANCE / (SIZE_VARIANCE + variance);
        if (isAlike(at) && energyAt(at) > PROMINENCE * shape.length * powerAround(at)) {
            learn(refined(at));
        } else {
            beatAt = refined(at);
        }
        return true;
    }

    /** Takes a clear beat into the shape and the rhythm. */
    private void learn(double at) {
        double interval = beats == 0 ? Double.POSITIVE_INFINITY : (at - clearAt) / band.rateHz;
        if (interval < LONGEST_SECONDS) {
            boolean even = Math.abs(interval - lastInterval) < 0.2 * interval;
            evenBeats = even ? Math.min(evenBeats + 1, SHAPE_MEMORY) : Math.max(0, evenBeats - 1);
            periodSeconds = even ? (interval + lastInterval) / 2 : periodSeconds;
            lastInterval = interval;
        }
        beats = Math.min(beats + 1, SHAPE_MEMORY);
        for (int i = 0; i < shape.length; i++) {
            double value = wave.between(at - half + i);
            shape[i] = beats == 1 ? value : shape[i] + (value - shape[i]) / beats;
        }
        shapeEnergy = Vectors.dot(shape, 0, shape, 0, shape.length);
        beatAt = at;
        clearAt = at;
        doubt = 0;
        size = found ? size : 1;
    }

    private double match(long at) {
        double sum = 0;
        for (int i = 0; i < shape.length; i++) {
            sum += shape[i] * wave.get(at - half + i);
        }
        return sum;
    }

    /** The tallest lobe is not the same in every beat. */
    private long bestMatchNear(long top) {
        long best = top;
        double most = Double.NEGATIVE_INFINITY;
        for (long at = top - slack; at <= top + slack; at++) {
            double score = match(at);
            if (score > most) {
                most = score;
                best = at;
            }
        }
        return best;
    }

    /** Returns the top of the parabola through the match at a peak and on either side. */
    private double refined(long at) {
        double before = match(at - 1), after = match(at + 1);
        double bend = 2 * match(at) - before - after;
        return (double) at + (bend > Math.abs(after - before) ? (after - before) / (2 * bend) : 0);
    }

    private boolean isAlike(long at) {
        double score = match(at);
        return score > ALIKE * Math.sqrt(shapeEnergy * energyAt(at))
                && score > 0.65 * shapeEnergy
                && score < 1.5 * shapeEnergy;
    }

    /** Any short spike has the same shape in the band: that of the filter's ringing. */
    private boolean isSharp(long at, double energy) {
        long from = at - half - slack, to = at + half - slack;
        double excess = band.slope.energy(from, to) - band.slope.energy(from - (to - from), from);
        return excess * band.rateHz * band.rateHz > SHARPNESS * 200 * 200 * energy;
    }

    private double energyAt(long at) {
        return wave.energy(at - half, at + half + 1);
    }

    private double powerAround(long at) {
        return (wave.energy(at - half - wait, at - half)
                        + wave.energy(at + half + 1, at + half + 1 + wait))
                / (2 * wait);
    }

    private double secondsSince(double earlier, long at) {
        return ((double) at - earlier) / band.rateHz;
    }

    /** Returns whether there is a heart on the channel. */
    public boolean hasHeart() {
        return found;
    }

    /** Returns whether the latest beat began a new run, so that those before it were none. */
    boolean isFirstBeat() {
        return beats == 1;
    }

    /** Returns where the latest beat was, in samples of the source since the reset. */
    double position() {
        return (beatAt + 0.5 - QrsBand.DELAY_SECONDS * band.rateHz) * band.stride;
    }

    /** Returns the latest beat's size over the mean. The more noise, the nearer it is held to 1. */
    double size() {
        return size;
    }

    double periodSeconds() {
        return periodSeconds;
    }
}
