package dev.myogate.models.optimise;

/** One dimension of a search, and its map to and from the unit interval. */
public record Parameter(String name, double low, double high, boolean logarithmic, boolean whole) {
    public static Parameter linear(String name, double low, double high) {
        return new Parameter(name, low, high, false, false);
    }

    public static Parameter log(String name, double low, double high) {
        return new Parameter(name, low, high, true, false);
    }

    /** Returns this parameter, limited to whole numbers. */
    public Parameter rounded() {
        return new Parameter(name, low, high, logarithmic, true);
    }

    /** Returns the value at a place from 0 to 1: a whole number, or one of four digits. */
    public double valueAt(double place) {
        double warped = start() + place * (end() - start());
        double value = logarithmic ? StrictMath.exp(warped) : warped;
        double step =
                whole
                        ? 1
                        : StrictMath.pow(
                                10,
                                Math.floor(StrictMath.log10(logarithmic ? value : high - low)) - 3);
        double rounded =
                step >= 1
                        ? Math.rint(value / step) * step
                        : Math.rint(value / step) / Math.rint(1 / step);
        return Math.max(low, Math.min(high, rounded));
    }

    double placeOf(double value) {
        return end() == start() ? 0 : (warp(value) - start()) / (end() - start());
    }

    /** Returns the nearest place that a whole number has. */
    double snap(double place) {
        return whole ? placeOf(valueAt(place)) : place;
    }

    /** Half a step beyond each end gives the end values an equal share. */
    private double start() {
        return warp(whole ? low - 0.49 : low);
    }

    private double end() {
        return warp(whole ? high + 0.49 : high);
    }

    private double warp(double value) {
        return logarithmic ? StrictMath.log(value) : value;
    }
}
