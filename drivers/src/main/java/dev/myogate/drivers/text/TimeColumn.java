package dev.myogate.drivers.text;

/** Works out the sample rate from a column of times, if they are evenly spaced. */
final class TimeColumn {
    /** Times without a unit are taken for seconds only if that gives an EMG rate. */
    private static final double PLAUSIBLE_HZ = 100;

    private final double secondsPerUnit;
    private long count;
    private double first;
    private double last;
    private double shortestStep = Double.POSITIVE_INFINITY;
    private double longestStep = Double.NEGATIVE_INFINITY;

    TimeColumn(double secondsPerUnit) {
        this.secondsPerUnit = secondsPerUnit;
    }

    void add(double time) {
        if (count++ == 0) {
            first = time;
        } else {
            shortestStep = Math.min(shortestStep, time - last);
            longestStep = Math.max(longestStep, time - last);
        }
        last = time;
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
