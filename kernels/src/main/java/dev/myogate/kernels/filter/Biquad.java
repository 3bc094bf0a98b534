package dev.myogate.kernels.filter;

/** One section, {@code (b0 + b1/z + b2/z^2) / (1 + a1/z + a2/z^2)}. Angles are radians a sample. */
public record Biquad(double b0, double b1, double b2, double a1, double a2) {
    /** Returns this section scaled to a gain of one at the given angle. */
    Biquad withUnitGainAt(double angle) {
        return times(1 / gainAt(angle));
    }

    double gainAt(double angle) {
        return polynomial(b0, b1, b2, angle).abs() / polynomial(1, a1, a2, angle).abs();
    }

    Biquad times(double gain) {
        return new Biquad(gain * b0, gain * b1, gain * b2, a1, a2);
    }

    /** Returns whether a constant passes. Every section designed here passes it whole or not. */
    boolean passesDc() {
        return b0 + b1 + b2 != 0;
    }

    /** Returns the factor by which its slowest transient shrinks from one sample to the next. */
    double poleRadius() {
        double discriminant = a1 * a1 - 4 * a2;
        return discriminant < 0 ? Math.sqrt(a2) : (Math.abs(a1) + Math.sqrt(discriminant)) / 2;
    }

    /** Returns the group delay at the given angle, in samples. */
    double delayAt(double angle) {
        return polynomialDelay(b0, b1, b2, angle) - polynomialDelay(1, a1, a2, angle);
    }

    private static double polynomialDelay(double c0, double c1, double c2, double angle) {
        return polynomial(0, c1, 2 * c2, angle).over(polynomial(c0, c1, c2, angle)).re();
    }

    private static Complex polynomial(double c0, double c1, double c2, double angle) {
        Complex inverseZ = Complex.polar(1, -angle);
        return inverseZ.times(c2).plus(c1).times(inverseZ).plus(c0);
    }
}
