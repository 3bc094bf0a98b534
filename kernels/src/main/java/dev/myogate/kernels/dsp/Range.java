package dev.myogate.kernels.dsp;

/** The values that a parameter may have, both ends included. */
public record Range(double min, double max) {
    public static final Range ANY = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public void require(String key, double value) {
        ParameterException.requireRange(key, value, min, max);
    }
}
