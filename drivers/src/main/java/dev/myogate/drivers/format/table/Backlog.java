package dev.myogate.drivers.format.table;

import java.util.Arrays;

/**
 * Finds rows at the start that waited in a buffer, and so were stamped faster than they were
 * sampled. It keeps the time at evenly spaced rows, and thins those out as the rows go on.
 */
final class Backlog {
    private static final int KEPT = 128;
    private static final double MIN_SPEED_UP = 1.3, MAX_SHARE = 0.75;

    private double[] times = new double[2];
    private int kept = 1;
    private long spacing = 1;

    /** Takes the time from the first row to the one that is so many steps on. */
    void add(long steps, double time) {
        if (steps < kept * spacing) {
            return;
        }
        times = kept < times.length ? times : Arrays.copyOf(times, 2 * kept);
        times[kept++] = time;
        if (kept == KEPT) {
            kept /= 2;
            spacing *= 2;
            for (int i = 1; i < kept; i++) {
                times[i] = times[2 * i];
            }
        }
    }

    /** Returns a number of steps by which the backlog is over, or 0 if there is none. */
    long steps(long allSteps, double span, double longestStep) {
        int corner = 0;
        double lead = 0;
        for (int i = 1; i + 1 < kept; i++) {
            double ahead = i * spacing * span / allSteps - times[i];
            if (ahead > lead) {
                lead = ahead;
                corner = i;
            }
        }
        long early = corner * spacing;
        // A lump or a pause puts the rows before it ahead too, but by no more than its own length.
        return lead > 2 * longestStep
                        && early < MAX_SHARE * allSteps
                        && (span - times[corner]) / (allSteps - early)
                                > MIN_SPEED_UP * times[corner] / early
                ? early + spacing
                : 0;
    }

    /** Returns the time after a number of steps that {@link #steps} gave. */
    double timeAfter(long steps) {
        return times[(int) (steps / spacing)];
    }
}
