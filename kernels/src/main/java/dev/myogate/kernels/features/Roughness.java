package dev.myogate.kernels.features;

import java.util.Arrays;

/**
 * The least that a raw signal has bent lately: the mean square of its second difference at about 1
 * kHz, in the quietest of the last five steps. A muscle bends it all the time. Stimulation and
 * knocks do so only for moments, and no filter is in the way that would ring after those.
 *
 * <p>Units: the signal's, squared; white noise gives about half its power. Delay: five steps for a
 * rise, and none for a fall. Cost: one multiply a millisecond.
 */
final class Roughness {
    private static final int STEPS = 5;

    private final int pooled;
    private final double[] steps = new double[STEPS];
    private int next;

    private double pool;
    private int inPool;
    private double last;
    private double beforeLast;
    private double squares;
    private int count;

    Roughness(double rateHz) {
        pooled = (int) Math.max(1, Math.round(rateHz / 1000));
    }

    void accept(double raw) {
        pool += raw;
        if (++inPool == pooled) {
            double bend = pool - 2 * last + beforeLast;
            squares += bend * bend;
            count++;
            beforeLast = last;
            last = pool;
            pool = 0;
            inPool = 0;
        }
    }

    /** Returns the mean square of the step that ends, and begins the next. */
    double endStep() {
        if (count > 0) {
            steps[next] = squares / (6.0 * count * pooled * pooled);
            next = next + 1 == STEPS ? 0 : next + 1;
            squares = 0;
            count = 0;
        }
        return steps[(next + STEPS - 1) % STEPS];
    }

    /** Returns that of the quietest of the last steps. */
    double least() {
        double least = steps[0];
        for (int i = 1; i < STEPS; i++) {
            least = steps[i] < least ? steps[i] : least;
        }
        return least;
    }

    void reset() {
        Arrays.fill(steps, 0);
    }
}
