package dev.myogate.drivers.sensor.lines;

/**
 * How one channel has been moving and printing, and whether a value that breaks with that is a
 * fitting one that lost a byte. The measure is the mean step from one good value to the next, over
 * about 32 rows, and one unit of the last printed digit at the least.
 */
final class ChannelHabit {
    private static final double GAIN = 1 / 32.0;

    /** One wild value must not blind it, so a step counts as so many mean steps at most. */
    private static final double LARGEST_STEP = 30;

    /** A value that lost a digit is at most 999 / 1999 of what it was, give or take the noise. */
    private static final double SHRUNK_SHARE = 0.6;

    /** The suspect jumps towards zero, in mean steps: on a clean link, and on one that damages. */
    private static final double CLEAN_DROP = 20, DAMAGED_DROP = 5;

    /** The same for other jumps. A lost sign, point or line end can explain many a real spike. */
    private static final double CLEAN_LEAP = 150, DAMAGED_LEAP = 7;

    /** A value fits within so many mean steps of the last, or within a share of the jump. */
    private static final double FITTING_STEPS = 4, FITTING_SHARE = 0.2;

    /** That share is never more mean steps than this, or the start of a burst would fit. */
    private static final double CLEAN_WIDEST = 10, DAMAGED_WIDEST = 30;

    /** At an onset the mean lags, so a share of the latest large step stands in for it. */
    private static final double PEAK_SHARE = 0.2, PEAK_DECAY = 0.7;

    /** So many values with equal decimals, one of them ending in 0, show a fixed format. */
    private static final int FIXED_FORMAT_RUN = 20;

    /** Two digits more make a value at least so many times larger. */
    private static final double OVERLONG = 50;

    private static final int LONGEST_NUMBER = 32;
    private static final String LOSABLE = "0123456789-.";

    private final boolean alone;
    private final PrintedNumber candidate = new PrintedNumber();
    private final byte[] room = new byte[LONGEST_NUMBER + 1];
    private double last;
    private double meanStep;
    private double peakStep;
    private int lastLength;
    private int decimals;
    private int formatRun;
    private boolean keepsZeros;
    private int mostDecimals;
    private double lastDigit = 1;
    private boolean padded;

    /**
     * Starts from a level and a step.
     *
     * @param alone whether a row has no other number, so that two rows can pass for one
     */
    ChannelHabit(double level, double step, boolean alone) {
        last = level;
        meanStep = step;
        this.alone = alone;
    }

    void learn(PrintedNumber good) {
        if (!Double.isFinite(good.value)) {
            return;
        }
        double step = Math.max(Math.abs(good.value - last), lastDigit / 2);
        meanStep +=
                GAIN * (Math.min(step, LARGEST_STEP * Math.max(meanStep, lastDigit)) - meanStep);
        peakStep = Math.max(step, PEAK_DECAY * peakStep);
        boolean alike = good.decimals == decimals;
        formatRun = alike ? Math.min(formatRun + 1, FIXED_FORMAT_RUN) : 0;
        keepsZeros = (alike && keepsZeros) || (good.decimals > 1 && good.endsInZero());
        decimals = good.decimals;
        last = good.value;
        lastLength = good.length();
        padded = !good.isWellFormed();
        noteDecimals(good);
    }

    void noteDecimals(PrintedNumber good) {
        if (good.decimals > mostDecimals) {
            mostDecimals = good.decimals;
            lastDigit = Math.pow(10, -mostDecimals);
        }
    }

    /**
     * Returns how near to the last value the following ones must lie, to show that this one is
     * damaged; or 0 if there is no reason to suspect it.
     */
    double suspicion(PrintedNumber number, boolean linkDamages) {
        double jump = Math.abs(number.value - last);
        if (!(jump > DAMAGED_DROP * step())) {
            return 0;
        }
        boolean evident = linkDamages || (isFormatFixed() && number.decimals < decimals);
        boolean shrunk = Math.abs(number.value) < SHRUNK_SHARE * Math.abs(last);
        double suspect =
                shrunk ? evident ? DAMAGED_DROP : CLEAN_DROP : evident ? DAMAGED_LEAP : CLEAN_LEAP;
        if (jump < suspect * step()) {
            return 0;
        }
        double widest = (evident ? DAMAGED_WIDEST : CLEAN_WIDEST) * step();
        double band = Math.max(FITTING_STEPS * step(), Math.min(FITTING_SHARE * jump, widest));
        return rowsBehind(number, band) > 0 ? band : 0;
    }

    private double step() {
        return Math.max(Math.max(meanStep, lastDigit), PEAK_SHARE * peakStep);
    }

    private boolean isFormatFixed() {
        return formatRun == FIXED_FORMAT_RUN && keepsZeros;
    }

    boolean fits(PrintedNumber number, double band) {
        return Math.abs(number.value - last) <= band;
    }

    /**
     * Returns 1 if a fitting value that lost a byte gives this text, how many if several that ran
     * together do, and otherwise 0.
     */
    int rowsBehind(PrintedNumber number, double band) {
        if (number.length() > LONGEST_NUMBER) {
            return 0;
        }
        // The nearest explanation counts, since it decides how many samples are missing.
        double nearest = band;
        int rows = 0;
        for (int at = 0; at <= number.length(); at++) {
            for (int i = 0; i < LOSABLE.length(); i++) {
                if (candidate.readWith(number, at, LOSABLE.charAt(i), room) && isLikely(nearest)) {
                    nearest = Math.abs(candidate.value - last);
                    rows = 1;
                }
            }
        }
        for (int at = 1; alone && at < number.length(); at++) {
            if (candidate.readPart(number, 0, at) && isLikely(nearest)) {
                double first = Math.abs(candidate.value - last);
                if (candidate.readPart(number, at, number.length()) && isLikely(nearest)) {
                    nearest = Math.max(first, Math.abs(candidate.value - last));
                    rows = 2;
                }
            }
        }
        // Rows that ran together may have lost another byte too, which leaves only their length.
        boolean overlong =
                alone
                        && lastLength > 2
                        && Math.abs(number.value) > OVERLONG * (Math.abs(last) + band);
        return rows == 0 && overlong
                ? Math.max(1, Math.round((float) number.length() / lastLength))
                : rows;
    }

    private boolean isLikely(double band) {
        // A sketch that pads its numbers with zeros never prints them well formed.
        return fits(candidate, band)
                && (padded || candidate.isWellFormed())
                && (isFormatFixed()
                        ? candidate.decimals == decimals
                        : candidate.decimals <= mostDecimals);
    }
}
