package dev.myogate.drivers.format;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;

/** Finds the full scale of a run of values, and the 24-bit scale that loses the least of them. */
public final class Extent {
    private static final int MAX_DECIMALS = 15;
    private static final double SMALLEST = 1 / StreamFormat.MAX_MAGNITUDE;

    private double peak;
    private int decimals;
    private double countsPerUnit = 1;

    /** Takes a value. One that is no measurement is ignored. */
    public void add(double value) {
        if (!StreamFormat.isMeasured(value)) {
            return;
        }
        peak = Math.max(peak, Math.abs(value));
        while (decimals <= MAX_DECIMALS
                && Math.rint(value * countsPerUnit) / countsPerUnit != value) {
            decimals++;
            countsPerUnit *= 10;
        }
    }

    public boolean isWhole() {
        return decimals == 0;
    }

    public double peak() {
        return peak;
    }

    public Channel channel(String name, String unit) {
        double fullScale = peak > 0 ? Math.max(peak, SMALLEST) : 1;
        boolean exact = decimals <= MAX_DECIMALS && peak * countsPerUnit <= Scale.MAX_COUNT;
        return new Channel(
                name,
                unit,
                fullScale,
                new Scale(exact ? 1 / countsPerUnit : fullScale / Scale.MAX_COUNT, 0));
    }
}
