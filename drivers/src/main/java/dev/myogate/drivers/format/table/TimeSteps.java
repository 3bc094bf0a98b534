package dev.myogate.drivers.format.table;

import java.util.Arrays;

/** The steps of a column that may hold times: whether they are steady, and where they skip. */
final class TimeSteps {
    private static final int TO_LEARN = 512, MAX_LUMP = 256;
    private static final double MAX_SKIPS_PER_STEP = 0.25;

    /** Sums over a set of steps. */
    private static final class Sums {
        long steps;
        double span;
        double shortest = Double.POSITIVE_INFINITY;
        double longest;

        void add(double step) {
            steps++;
            span += step;
            shortest = Math.min(shortest, step);
            longest = Math.max(longest, step);
        }
    }

    private final Sums all = new Sums();
    private final Sums single = new Sums();
    private final Sums betweenSkips = new Sums();
    private double[] early = new double[8];
    private int learnt;
    private double median = Double.NaN;
    private boolean backwards;
    private long skips;
    private long lastSkip;
    private long lastRun;
    private long equalRuns;
    private long offGrid;
    private final Backlog backlog = new Backlog();

    /** Where the first and the last skip end: the steps and the time up to there. */
    private long firstSkip;

    private double firstSkipTime;
    private double lastSkipTime;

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
        Arrays.stream(early, 0, learnt).forEach(this::count);
    }

    private void count(double step) {
        all.add(step);
        backlog.add(all.steps, all.span);
        if (step <= 1.5 * median) {
            single.add(step);
            return;
        }
        if (skips++ > 0) {
            long run = all.steps - lastSkip;
            betweenSkips.add((double) run);
            equalRuns += run == lastRun && run > 1 && run <= MAX_LUMP ? 1 : 0;
            lastRun = run;
        } else {
            firstSkip = all.steps;
            firstSkipTime = all.span;
        }
        double rows = step / median;
        offGrid += rows < MAX_LUMP && Math.abs(rows - Math.rint(rows)) > 0.2 ? 1 : 0;
        lastSkip = all.steps;
        lastSkipTime = all.span;
    }

    /** Loss does not strike after every fifth row, nor take a row and a half. */
    private boolean comeInLumps() {
        return (equalRuns >= 4 && 2 * equalRuns > skips)
                || (skips >= 16 && skips * MAX_LUMP > all.steps && offGrid > 0.45 * skips);
    }

    /** Returns how many rows at the start tell nothing of the rate. */
    long backlogRows() {
        return areSteady() || !rise() ? 0 : backlog.steps(all.steps, all.span, all.longest);
    }

    /** Returns whether the times rise, never falling. */
    boolean rise() {
        return !backwards && all.span > 0;
    }

    /**
     * Returns whether the steps come from a sample clock, and not from a computer's as rows
     * arrived.
     */
    boolean areSteady() {
        // Double steps at even intervals are the rounding of a slightly lower rate, and no loss.
        boolean rounding =
                betweenSkips.steps >= 3
                        && all.longest < 2.5 * median
                        && betweenSkips.longest <= 1.5 * betweenSkips.shortest + 1;
        // Rows that a computer stamps in bursts would seem to be mostly missing.
        boolean bursts = skips >= 3 && single.span < all.span / 3;
        return rise()
                && !bursts
                && !comeInLumps()
                && median > 0
                && all.shortest > 0.4 * median
                && skips <= 1 + MAX_SKIPS_PER_STEP * single.steps
                && !rounding;
    }

    boolean skip() {
        return areSteady() && skips > 0;
    }

    double usual() {
        if (areSteady()) {
            return single.span / single.steps;
        }
        long waited = backlogRows();
        if (waited > 0) {
            return (all.span - backlog.timeAfter(waited)) / (all.steps - waited);
        }
        // Whole lumps only: the last one's rows have no pause to go with them.
        return comeInLumps() && 2 * (lastSkip - firstSkip) > all.steps
                ? (lastSkipTime - firstSkipTime) / (lastSkip - firstSkip)
                : all.span / all.steps;
    }

    double longest() {
        return all.longest;
    }

    /** Returns the roundest rate that the rounding or jitter of the times allows. */
    double rateHz(double secondsPerUnit) {
        Sums sums = areSteady() ? single : all;
        return roundest(
                1 / usual() / secondsPerUnit,
                (sums.longest - sums.shortest) * (areSteady() ? 1 + skips : 1) / sums.span);
    }

    /** Returns the roundest number within a share of a rate, and within 1% at most. */
    static double roundest(double rateHz, double doubt) {
        for (double grain = 100; grain >= 1; grain /= 10) {
            if (Math.abs(rateHz - grain * Math.rint(rateHz / grain))
                    <= rateHz * Math.min(0.01, doubt + 1e-7)) {
                return grain * Math.rint(rateHz / grain);
            }
        }
        return rateHz;
    }

    /** Returns how many rows are missing in one step of steady times. */
    long missingIn(double step) {
        return step > 1.5 * median ? Math.round(step / usual()) - 1 : 0;
    }
}
