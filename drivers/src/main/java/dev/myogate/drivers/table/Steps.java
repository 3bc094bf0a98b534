package dev.myogate.drivers.table;

import java.util.Arrays;

/** The steps of a column that may hold times: whether they are steady, and where they skip. */
final class Steps {
    private static final int TO_LEARN = 512;
    private static final double MIN_STEADY_SHARE = 0.98;

    /** Among jittery times, a pause of this many steps is an outage. */
    private static final double OUTAGE_STEPS = 250;

    /** Sums under one of the two readings: steady or jittery. */
    private static final class Sums {
        long steps;
        double span;
        double shortest = Double.POSITIVE_INFINITY;
        double longest;
        long skips;
        double skipped;
    }

    private final Sums steady = new Sums();
    private final Sums jittery = new Sums();
    private double[] early = new double[8];
    private int learnt;
    private double median = Double.NaN;
    private double mean;
    private boolean backwards;

    /** Takes the time that so many rows spanned. */
    void add(double span, long rows) {
        backwards |= span < 0;
        for (long i = 0; i < rows && !backwards; i++) {
            if (!Double.isNaN(median)) {
                count(span / rows);
                continue;
            }
            early = learnt < early.length ? early : Arrays.copyOf(early, 2 * learnt);
            early[learnt++] = span / rows;
            if (learnt == TO_LEARN) {
                settle();
            }
        }
    }

    /** Fixes the usual step from the early ones. It must be called after the last. */
    void settle() {
        if (!Double.isNaN(median) || learnt == 0) {
            return;
        }
        double[] sorted = Arrays.stream(early, 0, learnt).sorted().toArray();
        double middle = sorted[(learnt - 1) / 2];
        // Averaged, since printed times are rounded.
        median =
                Arrays.stream(sorted)
                        .filter(step -> step <= 1.5 * middle && step >= 0.5 * middle)
                        .average()
                        .orElse(0);
        mean = Arrays.stream(sorted, 0, learnt - learnt / 200).average().orElse(0);
        Arrays.stream(early, 0, learnt).forEach(this::count);
    }

    private void count(double step) {
        count(steady, step, missing(step, true));
        count(jittery, step, missing(step, false));
    }

    private static void count(Sums sums, double step, double missing) {
        if (missing > 0) {
            sums.skips++;
            sums.skipped += missing;
        } else {
            sums.steps++;
            sums.span += step;
            sums.shortest = Math.min(sums.shortest, step);
            sums.longest = Math.max(sums.longest, step);
        }
    }

    private double missing(double step, boolean isSteady) {
        double usual = isSteady ? median : mean;
        return usual > 0 && step > (isSteady ? 1.5 : OUTAGE_STEPS) * usual
                ? Math.rint(step / usual) - 1
                : 0;
    }

    /** Returns whether the times rise, never falling. */
    boolean rise() {
        return !backwards && jittery.span > 0;
    }

    /**
     * Returns whether the steps come from a sample clock, and not from a computer's as rows
     * arrived.
     */
    boolean areSteady() {
        return rise()
                && median > 0
                && steady.shortest > 0.4 * median
                && steady.skips <= 1 + (1 - MIN_STEADY_SHARE) * steady.steps;
    }

    private Sums sums() {
        return areSteady() ? steady : jittery;
    }

    double usual() {
        return sums().span / sums().steps;
    }

    /** Returns the roundest rate that the rounding or jitter of the times allows. */
    double rateHz(double secondsPerUnit) {
        Sums sums = sums();
        double rateHz = 1 / usual() / secondsPerUnit;
        double doubt =
                rateHz
                        * Math.min(
                                0.01,
                                (sums.longest - sums.shortest) * (1 + sums.skips) / sums.span
                                        + 1e-7);
        for (double grain = 100; grain >= 1; grain /= 10) {
            if (Math.abs(rateHz - grain * Math.rint(rateHz / grain)) <= doubt) {
                return grain * Math.rint(rateHz / grain);
            }
        }
        return rateHz;
    }

    /** Returns how many rows are missing in one step. */
    long missingIn(double step) {
        return (long) missing(step, areSteady());
    }

    double missingInAll() {
        return sums().skipped;
    }
}
