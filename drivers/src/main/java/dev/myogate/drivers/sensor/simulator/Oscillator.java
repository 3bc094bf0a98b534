package dev.myogate.drivers.sensor.simulator;

/** A sine that may die away, made by rotation so that a sample costs four multiplies. */
final class Oscillator {
    private double re;
    private double im;
    private double stepRe;
    private double stepIm;

    /**
     * Starts again. The angle is in radians a sample, and the amplitude is kept times {@code keep}.
     */
    void strike(double amplitude, double phase, double angle, double keep) {
        re = amplitude * StrictMath.cos(phase);
        im = amplitude * StrictMath.sin(phase);
        stepRe = keep * StrictMath.cos(angle);
        stepIm = keep * StrictMath.sin(angle);
    }

    double next() {
        double value = re;
        if (Math.abs(re) + Math.abs(im) < 1e-9) {
            return 0;
        }
        re = value * stepRe - im * stepIm;
        im = value * stepIm + im * stepRe;
        return value;
    }
}
