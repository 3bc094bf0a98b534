package dev.myogate.kernels.filter;

/** Complex arithmetic for filter design, on StrictMath so that every CPU designs alike. */
record Complex(double re, double im) {
    static Complex polar(double magnitude, double angle) {
        return new Complex(magnitude * StrictMath.cos(angle), magnitude * StrictMath.sin(angle));
    }

    Complex plus(double real) {
        return new Complex(re + real, im);
    }

    Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    Complex times(double real) {
        return new Complex(re * real, im * real);
    }

    Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Complex over(Complex other) {
        return times(other.conjugate()).times(1 / (other.re * other.re + other.im * other.im));
    }

    Complex conjugate() {
        return new Complex(re, -im);
    }

    Complex sqrt() {
        return polar(Math.sqrt(abs()), StrictMath.atan2(im, re) / 2);
    }

    double abs() {
        return StrictMath.hypot(re, im);
    }
}
