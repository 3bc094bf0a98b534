package dev.myogate.kernels.envelope;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What is known of a level, frame by frame: a probability for each of 32 levels a quarter of an
 * octave apart, from an eighth of the frame's own sum to 32 times it. The levels move with the
 * signal, so no unit or gain matters. All in integers.
 *
 * <p>A forward pass keeps each frame's posterior given the past. A backward pass over the newest
 * {@code lag} frames adds what came after it.
 */
final class LevelPosterior {
    /** {@link #next} returns the level in steps of 2 to the power of {@link #exponent}. */
    private static final int LEVEL_BITS = 16;

    private static final int LEVELS = 32;
    private static final int LEVELS_BELOW = 12;
    private static final int LEVELS_IN_OCTAVE = 4;

    /** A frame's sum is placed to a sixteenth of a level. */
    private static final int PLACES_IN_LEVEL = 16;

    private static final int PLACES_IN_OCTAVE = LEVELS_IN_OCTAVE * PLACES_IN_LEVEL;
    private static final int MANTISSA_BITS = 8;

    /** Probabilities are shares of about 2 to this power. */
    private static final int BITS = 24;

    /** No more may pass to each neighbour in one round, or the middle would be hollowed out. */
    private static final double MOST_SPREAD = 1 / 3.0;

    private static final int[] PLACE_OF_MANTISSA =
            IntStream.range(0, 1 << MANTISSA_BITS)
                    .map(
                            i ->
                                    (int)
                                            Math.round(
                                                    PLACES_IN_OCTAVE
                                                            * StrictMath.log(
                                                                    1
                                                                            + (i + 0.5)
                                                                                    / (1
                                                                                            << MANTISSA_BITS))
                                                            / StrictMath.log(2)))
                    .toArray();

    private static final long[] LEVEL =
            IntStream.range(0, LEVELS + LEVELS_IN_OCTAVE)
                    .mapToLong(
                            i ->
                                    Math.round(
                                            StrictMath.pow(
                                                    2, LEVEL_BITS + (double) i / LEVELS_IN_OCTAVE)))
                    .toArray();

    /** Indexed by the sum's place within its level, and then by level. */
    private final long[][] likelihoods = new long[PLACES_IN_LEVEL][LEVELS];

    private final int rounds;
    private final long spread;
    private final long jump;

    /** The last {@code lag + 1} frames: each one's place, and its posterior given the past. */
    private final int[] places;

    private final long[][] forward;
    private final long[] backward = new long[LEVELS];
    private final long[] scratch = new long[LEVELS];
    private int newest;
    private boolean empty = true;
    private int exponent;

    /**
     * Prepares the tables.
     *
     * @param shape of the gamma distribution that a frame's sum has about its level
     * @param driftDb the standard deviation of the level's change from one frame to the next
     * @param jumpChance that a frame's level has nothing to do with the one before
     */
    LevelPosterior(int lag, double shape, double driftDb, double jumpChance) {
        for (int place = 0; place < PLACES_IN_LEVEL; place++) {
            for (int level = 0; level < LEVELS; level++) {
                double logRatio =
                        StrictMath.log(2)
                                * (place - PLACES_IN_LEVEL * (level - LEVELS_BELOW))
                                / PLACES_IN_OCTAVE;
                double share = StrictMath.exp(shape * (logRatio + 1 - StrictMath.exp(logRatio)));
                likelihoods[place][level] = Math.round(Math.scalb(share, BITS));
            }
        }
        double driftLevels = driftDb * LEVELS_IN_OCTAVE / (20 * StrictMath.log10(2));
        double toEachSide = driftLevels * driftLevels / 2;
        rounds = Math.max(1, (int) Math.ceil(toEachSide / MOST_SPREAD));
        spread = Math.round(Math.scalb(toEachSide / rounds, BITS));
        jump = Math.max(1, Math.round(Math.scalb(jumpChance / (1 - jumpChance) / LEVELS, BITS)));
        places = new int[lag + 1];
        forward = new long[lag + 1][LEVELS];
    }

    void forget() {
        empty = true;
    }

    /**
     * Takes a frame whose sum is {@code mantissa * 2^power}, above zero, and returns the expected
     * level of the frame {@code lag} before it.
     */
    long next(long mantissa, int power) {
        int zeros = Long.numberOfLeadingZeros(mantissa);
        int leading = (int) (mantissa << zeros << 1 >>> (Long.SIZE - MANTISSA_BITS));
        int place = (power + Long.SIZE - 1 - zeros) * PLACES_IN_OCTAVE + PLACE_OF_MANTISSA[leading];
        if (empty) {
            // As if the first frame had always been there.
            Arrays.fill(places, place);
            for (long[] posterior : forward) {
                System.arraycopy(likelihoodAt(place), 0, posterior, 0, LEVELS);
            }
            empty = false;
        }
        int previous = newest;
        newest = newest + 1 == places.length ? 0 : newest + 1;
        move(forward[previous], places[previous], forward[newest], place);
        places[newest] = place;
        weigh(forward[newest], likelihoodAt(place));
        return expectedAtOldest();
    }

    int exponent() {
        return exponent;
    }

    private long expectedAtOldest() {
        Arrays.fill(backward, 1L << BITS);
        int frame = newest;
        for (int steps = 1; steps < places.length; steps++) {
            int earlier = (frame == 0 ? places.length : frame) - 1;
            weigh(backward, likelihoodAt(places[frame]));
            move(backward, places[frame], backward, places[earlier]);
            frame = earlier;
        }
        weigh(backward, forward[frame]);
        int lowest = levelOf(places[frame]) - LEVELS_BELOW;
        int withinOctave = Math.floorMod(lowest, LEVELS_IN_OCTAVE);
        long total = 0, moment = 0;
        for (int level = 0; level < LEVELS; level++) {
            total += backward[level];
            moment += backward[level] * LEVEL[withinOctave + level];
        }
        exponent = Math.floorDiv(lowest, LEVELS_IN_OCTAVE) - LEVEL_BITS;
        return moment / total;
    }

    private static int levelOf(int place) {
        return Math.floorDiv(place, PLACES_IN_LEVEL);
    }

    private long[] likelihoodAt(int place) {
        return likelihoods[Math.floorMod(place, PLACES_IN_LEVEL)];
    }

    /** Multiplies, and scales by a power of two so that the sum has {@link #BITS} bits again. */
    private static void weigh(long[] shares, long[] weights) {
        long total = 0;
        for (int level = 0; level < LEVELS; level++) {
            shares[level] *= weights[level];
            total += shares[level];
        }
        int excess = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(total) - BITS);
        for (int level = 0; level < LEVELS; level++) {
            shares[level] >>= excess;
        }
    }

    /** Lets the level drift or jump for one frame, onto the levels of another frame's place. */
    private void move(long[] from, int fromPlace, long[] to, int toPlace) {
        long total = 0;
        for (int level = 0; level < LEVELS; level++) {
            total += from[level];
        }
        System.arraycopy(from, 0, scratch, 0, LEVELS);
        for (int round = 0; round < rounds; round++) {
            long below = scratch[0];
            for (int level = 0; level < LEVELS; level++) {
                long here = scratch[level], above = scratch[Math.min(LEVELS - 1, level + 1)];
                scratch[level] = here + (((below + above - 2 * here) * spread) >> BITS);
                below = here;
            }
        }
        // Every level keeps some chance, so no frame can rule them all out.
        long anywhere = 1 + ((total * jump) >> BITS);
        int shift = levelOf(toPlace) - levelOf(fromPlace);
        Arrays.fill(to, anywhere);
        for (int level = Math.max(0, -shift); level < Math.min(LEVELS, LEVELS - shift); level++) {
            to[level] += scratch[level + shift];
        }
    }
}
