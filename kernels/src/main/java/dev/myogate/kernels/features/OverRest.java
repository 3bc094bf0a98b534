package dev.myogate.kernels.features;

/**
 * The classic detector's statistic: {@code (m - mean) / deviation}, where m is the window's mean
 * magnitude, and the other two are of the magnitudes at rest. Rest is taken from 0.5 to 1.5 s into
 * the signal, once filters have settled; until then the result is 0.
 *
 * <p>Units: standard deviations. Delay: half the window. Cost: one pass over it.
 */
final class OverRest implements WindowFeature {
    private static final double FROM_SECONDS = 0.5;
    private static final double UNTIL_SECONDS = 1.5;

    private final long from;
    private final long until;
    private long seen;
    private double mean;
    private double squares;

    OverRest(double rateHz) {
        from = Math.round(FROM_SECONDS * rateHz);
        until = Math.round(UNTIL_SECONDS * rateHz);
    }

    void see(double sample) {
        if (seen < until && ++seen > from) {
            double deviation = Math.abs(sample) - mean;
            mean += deviation / (double) (seen - from);
            squares += deviation * (Math.abs(sample) - mean);
        }
        // A flat second is no rest to measure against.
        if (seen == until && squares == 0) {
            seen = 0;
            mean = 0;
        }
    }

    @Override
    public void write(double[] x, int start, int n, double[] row, int at) {
        row[at] =
                seen < until
                        ? 0
                        : (TimeDomain.magnitudes(x, start, n) / n - mean)
                                / Math.sqrt(squares / (double) (until - from));
    }
}
