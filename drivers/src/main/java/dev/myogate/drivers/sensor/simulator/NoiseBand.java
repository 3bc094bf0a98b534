package dev.myogate.drivers.sensor.simulator;

/**
 * Makes white noise into a resonance of about the same power. One above half the rate folds back,
 * as in a cheap converter.
 */
final class NoiseBand {
    private final double a1;
    private final double a2;
    private final double gain;
    private final double smoothing;
    private double smoothed;
    private double inner1;
    private double inner2;

    NoiseBand(double centreHz, double q, double rateHz) {
        double radius = StrictMath.exp(-Math.PI * centreHz / q / rateHz);
        a1 = -2 * radius * StrictMath.cos(2 * Math.PI * centreHz / rateHz);
        a2 = radius * radius;
        smoothing = -StrictMath.expm1(-2 * Math.PI * 2 * centreHz / rateHz);
        gain = 1.15 * Math.sqrt((1 - a2) / 2);
    }

    double next(double white) {
        double inner = white - a1 * inner1 - a2 * inner2, out = gain * (inner - inner2);
        inner2 = inner1;
        inner1 = inner;
        smoothed += smoothing * (out - smoothed);
        return smoothed;
    }
}
