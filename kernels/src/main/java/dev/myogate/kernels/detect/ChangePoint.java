package dev.myogate.kernels.detect;

import dev.myogate.kernels.math.Logarithm;

/**
 * Finds where rest turns into activity in a run of energies {@code z}, given relative to the floor.
 *
 * <p>The model is a variance {@code v} that stays at a resting level up to a foot, from where the
 * amplitude of the activity rises linearly to a plateau. For each foot and rise time the two levels
 * are fitted by their moments, and the log-likelihood is {@code -k sum(z / v + ln v)}. The answer
 * is the posterior median of the foot. Run on reversed time, it dates an offset.
 *
 * <p>Cost: quadratic in the number of steps, and paid once an event.
 */
public final class ChangePoint {
    private static final double[] RISE_SECONDS = {0, 0.015, 0.03, 0.05, 0.08, 0.15};

    /** Half the independent samples that a second of surface EMG holds. */
    private static final double INFORMATION_PER_SECOND = 100;

    private final double stepSeconds;
    private final double informationPerStep;
    private final double[] sums;
    private final double[] scores;

    public ChangePoint(int maxSteps, double stepSeconds, double shareOfBandwidth) {
        this.stepSeconds = stepSeconds;
        informationPerStep = INFORMATION_PER_SECOND * stepSeconds * shareOfBandwidth;
        sums = new double[maxSteps + 1];
        scores = new double[maxSteps * RISE_SECONDS.length];
    }

    /** Returns how many of the first {@code steps} energies are rest. */
    public double stepsOfRest(double[] z, int steps) {
        for (int i = 0; i < steps; i++) {
            sums[i + 1] = sums[i] + z[i];
        }
        int candidates = steps * RISE_SECONDS.length;
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < candidates; i++) {
            double rise = RISE_SECONDS[i % RISE_SECONDS.length] / stepSeconds;
            scores[i] = informationPerStep * logLikelihood(z, steps, i / RISE_SECONDS.length, rise);
            best = Math.max(best, scores[i]);
        }
        double total = 0;
        for (int i = 0; i < candidates; i++) {
            scores[i] = StrictMath.exp(scores[i] - best);
            total += scores[i];
        }
        double below = 0;
        for (int foot = 0; foot < steps; foot++) {
            double mass = 0;
            for (int rise = 0; rise < RISE_SECONDS.length; rise++) {
                mass += scores[foot * RISE_SECONDS.length + rise] / total;
            }
            if (below + mass >= 0.5) {
                return Math.max(0, foot - 0.5 + (0.5 - below) / mass);
            }
            below += mass;
        }
        return 0;
    }

    private double logLikelihood(double[] z, int steps, int foot, double rise) {
        double rest = Math.max(1, (sums[foot] + 1) / (foot + 1));
        int top = Math.min(steps, foot + (int) rise);
        double shapeSum = steps - top;
        for (int i = foot; i < top; i++) {
            shapeSum += shape(i - foot, rise);
        }
        double excess =
                Math.max(0.5, (sums[steps] - sums[foot] - rest * (steps - foot)) / shapeSum);
        double plateau = rest + excess;
        double cost = sums[foot] / rest + foot * Logarithm.of(rest);
        cost += (sums[steps] - sums[top]) / plateau + (steps - top) * Logarithm.of(plateau);
        for (int i = foot; i < top; i++) {
            double variance = rest + excess * shape(i - foot, rise);
            cost += z[i] / variance + Logarithm.of(variance);
        }
        return -cost;
    }

    private static double shape(int stepsAfterFoot, double rise) {
        double amplitude = (stepsAfterFoot + 0.5) / rise;
        return amplitude * amplitude;
    }
}
