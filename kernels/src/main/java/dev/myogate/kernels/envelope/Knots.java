package dev.myogate.kernels.envelope;

import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;

/**
 * The six window medians that one piece of a {@link MakimaMedian} depends on, numbered from -2 to
 * 3. The piece runs from knot 0 to knot 1. Even whole numbers in give exact whole numbers out.
 */
final class Knots {
    private final double[] recent;
    private final double[] scratch;
    private final double[] medians = new double[6];
    private int filled;
    private boolean known;
    private boolean ended;

    Knots(int window) {
        recent = new double[window];
        scratch = new double[window];
    }

    void reset() {
        filled = 0;
        known = false;
        ended = false;
    }

    /** Takes a sample, and returns whether a new piece begins. */
    boolean accept(double sample) {
        recent[filled] = sample;
        if (++filled < recent.length) {
            return false;
        }
        push(medianOf(filled));
        return true;
    }

    /**
     * Moves on past the end, where every window counts as the last whole window's worth of samples.
     */
    boolean pad() {
        if (!ended) {
            Arrays.fill(recent, medianOf(known ? recent.length : filled));
            ended = true;
        }
        return accept(recent[0]);
    }

    private double medianOf(int count) {
        System.arraycopy(recent, 0, scratch, 0, count);
        return Vectors.median(scratch, count);
    }

    private void push(double median) {
        System.arraycopy(medians, 1, medians, 0, medians.length - 1);
        Arrays.fill(medians, known ? medians.length - 1 : 0, medians.length, median);
        known = true;
        filled = 0;
    }

    int window() {
        return recent.length;
    }

    /**
     * Returns how far past knot 0 the present output lies. An even window's centre is between
     * samples.
     */
    int halfSamplesPast() {
        return 2 * filled + 1 - recent.length % 2;
    }

    double median(int knot) {
        return medians[knot + 2];
    }

    /** Returns the difference from a knot to the next. */
    double rise(int knot) {
        return median(knot + 1) - median(knot);
    }

    /** Returns twice the modified Akima weight of the two differences that follow a knot. */
    double weight(int knot) {
        return 2 * Math.abs(rise(knot + 1) - rise(knot)) + Math.abs(rise(knot + 1) + rise(knot));
    }
}
