package dev.myogate.drivers.text;

/** Works out the sample rate from a column of times, if they are evenly spaced. */
final class TimeColumn {
    /** Times without a unit are taken for seconds only if that gives an EMG rate. */
    private static final double PLAUSIBLE_HZ = 100;

    private final double secondsPerUnit;
    private long count;
    private long rowsSinceLast;
    private double first;
    private double last;
    private double shortestStep = Double.POSITIVE_INFINITY;
    private double longestStep = Double.NEGATIVE_INFINITY;

    TimeColumn(double secondsPerUnit) {
        this.secondsPerUnit = secondsPerUnit;
    }

    /** Takes the next row's time, or NaN if it has none. */
    void add(double time) {
        rowsSinceLast++;
        if (Double.isNaN(time)) {
            return;
        }
        if (count == 0) {
            first = time;
            count = 1;
        } else {
            shortestStep = Math.min(shortestStep, (time - last) / rowsSinceLast);
            longestStep = Math.max(longestStep, (time - last) / rowsSinceLast);
            count += rowsSinceLast;
        }
        last = time;
        rowsSinceLast = 0;
    }

    /** Returns whether the times jump, repeat or run backwards. */
    boolean isUneven() {
        double step = (last - first) / (count - 1);
        return count > 1 && !(shortestStep > 0.4 * step && longestStep < 1.6 * step);
    }

    /** Returns the rate, or NaN if the column does not tell. */
    double rateHz() {
        if (count < 2 || isUneven()) {
            return Double.NaN;
        }
        boolean unitKnown = !Double.isNaN(secondsPerUnit);
        double rateHz = (count - 1) / (last - first) / (unitKnown ? secondsPerUnit : 1);
        if (!unitKnown && rateHz < PLAUSIBLE_HZ) {
            return Double.NaN;
        }
        // The steps differ by as much as the times were rounded.
        double doubt = rateHz * ((longestStep - shortestStep) / (last - first) + 1e-9);
        return Math.abs(rateHz - Math.rint(rateHz)) <= doubt ? Math.rint(rateHz) : rateHz;
    }
}
