package dev.myogate.drivers.time;

/**
 * Fits a stream's sample index to the monotonic clock as it runs, and keeps a {@link TimeMap} up to
 * date. The line follows the {@link EarliestArrivals} of the last 40 s. A new stretch, with a line
 * of its own, begins wherever the index may have slipped: after an outage, whose length was only
 * estimated, and where arrivals leave the line for good, as after a loss that nothing reported.
 *
 * <p>One thread gives it arrivals. It allocates nothing.
 */
public final class ArrivalFit {
    private static final double BUCKET_SECONDS = 1, FIRST_BUCKET_SECONDS = 0.25;

    /** A stretch of fewer points has short buckets, and is too unsure to be left. */
    private static final int YOUNG_POINTS = 8;

    /** The spans from which a stretch tells the rate: the first, and one that inherits a rate. */
    private static final double FIRST_RATE_SECONDS = 1.4, NEXT_RATE_SECONDS = 5;

    /**
     * Samples that come further from their nominal rate than this factor are a backlog, unless that
     * lasts.
     */
    private static final double MAX_RATE_RATIO = 1.5, MAX_BACKLOG_SECONDS = 15;

    /** A shorter gap was counted; a longer one may have been estimated from the clock. */
    private static final double OUTAGE_SECONDS = 0.09;

    private static final double MIN_TOLERANCE_SECONDS = 0.002, TOLERANCE_PER_DELAY = 5;
    private static final int LATE_POINTS = 6, DELAY_LEVELS = 6;
    private static final double RECENT_GAP_SECONDS = 2, MAX_CONGESTION_SECONDS = 120;
    private static final double WANDER = 30e-6;

    /** The map gets a knot when the line has moved so far, or after so long. */
    private static final double KNOT_SECONDS = 0.00025, KNOT_INTERVAL_SECONDS = 20;

    private final TimeMap map;
    private final double nominalPeriod;
    private final EarliestArrivals points = new EarliestArrivals();
    private final SampleLine line;
    private final SampleLine published;

    /** The line that arrivals left upwards, in case the link was only congested. */
    private final SampleLine abandoned;

    private long abandonedAt = -1;
    private boolean inStretch;
    private boolean joined;
    private long start;
    private long stretchPoints;

    /** The seconds over which the line's rate was measured; 0 while it is the nominal one. */
    private double rateSpan;

    private double tolerance = Double.POSITIVE_INFINITY;
    private double publishedAt;
    private int latePoints;

    /**
     * The latest arrival within the tolerance of the line, within twice that, four times, and so
     * on.
     */
    private final long[] lastWithin = new long[DELAY_LEVELS];

    private long newest = -1;
    private long gapEnd = -1;

    private long bucketSample = -1;
    private double bucketSeconds;
    private double bucketEnd;
    private volatile boolean settled;

    public ArrivalFit(TimeMap map, double nominalHz) {
        this.map = map;
        nominalPeriod = 1 / nominalHz;
        line = new SampleLine(nominalPeriod);
        published = new SampleLine(nominalPeriod);
        abandoned = new SampleLine(nominalPeriod);
    }

    /** Takes the time by which a sample had arrived, or at which its source says it was taken. */
    public void arrived(long sample, double seconds) {
        if (!inStretch && sample < gapEnd) {
            // It came with the news of an outage after it, and cannot date what follows that.
            return;
        }
        if (inStretch && line.delayOf(sample, seconds) < -tolerance) {
            steppedDown(sample, seconds);
        } else if (!inStretch) {
            begin(Math.max(newest + 1, gapEnd), sample, seconds);
        }
        if (bucketSample >= 0 && seconds >= bucketEnd) {
            closeBucket(seconds);
        }
        double delay = line.delayOf(sample, seconds);
        for (int level = 0; level < DELAY_LEVELS; level++) {
            lastWithin[level] = delay <= tolerance * (1 << level) ? sample : lastWithin[level];
        }
        if (bucketSample < 0) {
            bucketEnd =
                    seconds
                            + (stretchPoints < YOUNG_POINTS
                                    ? FIRST_BUCKET_SECONDS
                                    : BUCKET_SECONDS);
        }
        if (bucketSample < 0 || delay < line.delayOf(bucketSample, bucketSeconds)) {
            bucketSample = sample;
            bucketSeconds = seconds;
        }
        newest = sample;
    }

    /** Takes a run of lost samples, from its first to just before its end. It may grow later. */
    public void lost(long first, long end) {
        gapEnd = end;
        if (inStretch && (double) (end - first) * nominalPeriod >= OUTAGE_SECONDS) {
            finish();
            inStretch = false;
            abandonedAt = -1;
            // An outage is counted at the nominal rate, whatever the sensor's own was.
            map.put(first, line.at(first), 1 / nominalPeriod, true);
        }
    }

    /** Puts all that is known into the map. */
    public void finish() {
        if (inStretch && bucketSample >= 0) {
            closeBucket(bucketSeconds);
        }
        if (inStretch) {
            publish(publishedAt);
        }
    }

    /** Returns whether the rate has been measured. Any thread may ask. */
    public boolean isSettled() {
        return settled;
    }

    private void steppedDown(long sample, double seconds) {
        boolean afterGap =
                gapEnd > start && (double) (sample - gapEnd) * nominalPeriod < RECENT_GAP_SECONDS;
        begin(afterGap ? gapEnd : newest + 1, sample, seconds);
    }

    private void begin(long first, long sample, double seconds) {
        restartAt(first, 0);
        bucketSample = -1;
        line.set(sample, seconds, line.period());
        publish(seconds);
    }

    private void restartAt(long first, int keptPoints) {
        inStretch = true;
        joined = false;
        start = first;
        points.keepNewest(keptPoints);
        stretchPoints = keptPoints;
        latePoints = 0;
        tolerance = Double.POSITIVE_INFINITY;
    }

    private void closeBucket(double now) {
        points.add(bucketSample, bucketSeconds);
        stretchPoints++;
        bucketSample = -1;
        latePoints = points.delay(line, 0) > tolerance ? latePoints + 1 : 0;
        boolean steppedUp = latePoints >= LATE_POINTS && !isCatchingUp();
        if (steppedUp) {
            leaveLine();
        } else if (latePoints > 0) {
            return;
        }
        refit();
        long last = points.newestSample();
        if (rejoins(last)
                || steppedUp
                || Math.abs(line.at(last) - published.at(last)) > KNOT_SECONDS
                || Math.abs(line.at(knot()) - published.at(knot())) > KNOT_SECONDS
                || now - publishedAt >= KNOT_INTERVAL_SECONDS) {
            publish(now);
        }
    }

    /** Takes back a step if the arrivals have returned to the line that they left. */
    private boolean rejoins(long sample) {
        double away = (double) (sample - abandonedAt) * nominalPeriod;
        if (abandonedAt < 0
                || start == abandonedAt
                || away > MAX_CONGESTION_SECONDS
                || Math.abs(line.at(sample) - abandoned.at(sample))
                        > MIN_TOLERANCE_SECONDS + WANDER * away) {
            return false;
        }
        map.put(abandonedAt, abandoned.at(abandonedAt), 1 / abandoned.period(), true);
        abandonedAt = -1;
        joined = true;
        return true;
    }

    private boolean isCatchingUp() {
        return latePoints < EarliestArrivals.CAPACITY / 2
                && points.delay(line, 0) < points.delay(line, LATE_POINTS - 2) - tolerance;
    }

    /** The step came after the last arrival that was earlier than any has been since. */
    private void leaveLine() {
        // The first late point may be from just before the step.
        int after = latePoints - 1;
        double step = Double.POSITIVE_INFINITY;
        for (int back = 0; back < after; back++) {
            step = Math.min(step, points.delay(line, back));
        }
        int level = 0;
        while (level + 1 < DELAY_LEVELS && tolerance * (2 << level) < step - tolerance) {
            level++;
        }
        long first = Math.max(start, lastWithin[level]) + 1;
        if (abandonedAt < 0
                || (double) (first - abandonedAt) * nominalPeriod > MAX_CONGESTION_SECONDS) {
            abandoned.set(line);
            abandonedAt = first;
        }
        restartAt(first, after);
    }

    private void refit() {
        double period = line.period();
        if (points.spanSeconds()
                >= Math.min(NEXT_RATE_SECONDS, Math.max(FIRST_RATE_SECONDS, rateSpan))) {
            double found = points.period();
            boolean plausible =
                    found < MAX_RATE_RATIO * nominalPeriod
                            && found > nominalPeriod / MAX_RATE_RATIO;
            if (plausible || (found > 0 && points.spanSeconds() >= MAX_BACKLOG_SECONDS)) {
                period = found;
                rateSpan = points.spanSeconds();
            }
        }
        points.placeBeneath(line, period);
        settled = rateSpan > 0;
        if (stretchPoints >= YOUNG_POINTS && rateSpan > 0) {
            tolerance =
                    Math.max(MIN_TOLERANCE_SECONDS, TOLERANCE_PER_DELAY * points.medianDelay(line));
        }
    }

    /**
     * A line is best in the middle of its points, and the first also serves the stretch's start.
     */
    private long knot() {
        return stretchPoints <= EarliestArrivals.CAPACITY ? start : points.middleSample();
    }

    private void publish(double now) {
        long knot = knot();
        map.put(knot, line.at(knot), 1 / line.period(), knot > start || joined);
        published.set(line);
        publishedAt = now;
    }
}
