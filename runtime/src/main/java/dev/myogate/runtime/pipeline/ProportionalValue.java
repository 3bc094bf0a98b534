package dev.myogate.runtime.pipeline;

/**
 * Shapes any signed input that is 0 at rest: {@code gain * (|x| - d) / (1 - d)} beyond the dead
 * band {@code d}, with the sign of x, at most 1, then a first-order low-pass. It is given in
 * hundredths, at most 25 times a second. Rest is 0 at once, so smoothing never delays a stop.
 */
final class ProportionalValue {
    private static final double STEP_SECONDS = 0.04;
    private static final double LEVELS = 100;

    private final ControlRule.ValueShaping shaping;
    private final double smoothing;
    private final double step;
    private double smoothed;
    private double value;
    private long before;
    private long changedAt;

    ProportionalValue(ControlRule.ValueShaping shaping, double rateHz) {
        this.shaping = shaping;
        smoothing = shaping.smoothingMillis() * rateHz / 1000;
        step = STEP_SECONDS * rateHz;
    }

    /** Takes the input at a sample, and returns the value. */
    double follow(double input, long now) {
        double elapsed = (double) Math.max(1, now - before);
        before = now;
        double beyond = Math.max(0, Math.abs(input) - shaping.deadBand());
        double target =
                Math.copySign(
                        Math.min(1, shaping.gain() * beyond / (1 - shaping.deadBand())), input);
        smoothed =
                input == 0 ? 0 : smoothed + (target - smoothed) * elapsed / (smoothing + elapsed);
        double rounded = (double) Math.round(LEVELS * smoothed) / LEVELS;
        if (rounded != value && (rounded == 0 || (double) (now - changedAt) >= step)) {
            value = rounded;
            changedAt = now;
        }
        return value;
    }
}
