package dev.myogate.drivers.format.table;

import dev.myogate.drivers.stream.StreamFormat;
import org.jspecify.annotations.Nullable;

/**
 * Finds missing rows during one pass. It trusts a sample clock first, then a counter, and last a
 * pause in a computer's times that is too long for a buffer to have bridged.
 */
final class GapFinder {
    static final double OUTAGE_SECONDS = 2;

    /**
     * What a table offers.
     *
     * @param time the index of its time column, or -1
     * @param counterAt the index of its counter, if it has one
     */
    record Guides(
            int time,
            TimeSteps steps,
            double secondsPerUnit,
            int counterAt,
            @Nullable Counter counter) {
        boolean byClock() {
            return time >= 0 && steps.areSteady();
        }

        boolean showGaps() {
            return byClock()
                    ? steps.skip()
                    : counter != null
                            ? counter.skips()
                            : time >= 0 && steps.longest() * secondsPerUnit >= OUTAGE_SECONDS;
        }
    }

    private final Guides guides;
    private final boolean showGaps;
    private final double rateHz;
    private final Track times = new Track();
    private final Track counts = new Track();
    private long backlogLeft;

    /** The steps without a gap: their number, seconds and longest. */
    private long wholeSteps;

    private double wholeSeconds;
    private double longestWhole;

    GapFinder(Guides guides, double rateHz) {
        this.guides = guides;
        this.rateHz = rateHz;
        showGaps = guides.showGaps();
        backlogLeft = guides.steps().backlogRows();
    }

    /** Takes each row in turn, and returns how many are missing before it. */
    long missingBefore(double[] row) {
        if (!showGaps) {
            return 0;
        }
        double step = guides.time() < 0 ? Double.NaN : times.step(row[guides.time()]);
        double seconds = step * guides.secondsPerUnit();
        Counter counter = guides.counter();
        long missing;
        if (guides.byClock()) {
            missing = times.rows * guides.steps().missingIn(step / times.rows);
        } else if (counter != null) {
            missing =
                    Math.max(
                            0,
                            counter.missingIn(counts.step(row[guides.counterAt()]))
                                    - (counts.rows - 1));
            double turns = Math.rint((seconds * rateHz - missing) / counter.rowsPerTurn());
            missing +=
                    missing > 0 && counter.modulus() > 0 && turns > 0
                            ? (long) (turns * counter.rowsPerTurn())
                            : 0;
        } else {
            missing =
                    seconds >= OUTAGE_SECONDS
                            ? Math.max(0, Math.round(seconds * rateHz) - times.rows)
                            : 0;
        }
        if (backlogLeft-- <= 0 && missing == 0 && seconds >= 0) {
            wholeSteps += times.rows;
            wholeSeconds += seconds;
            longestWhole = Math.max(longestWhole, seconds);
        }
        return missing;
    }

    /** After a pass, returns the rate of the rows between the gaps. */
    double rateBetweenGaps() {
        return TimeSteps.roundest(wholeSteps / wholeSeconds, longestWhole / wholeSeconds);
    }

    /** A column's steps, across cells that hold no number. */
    private static final class Track {
        private double previous = Double.NaN;
        private long since;
        long rows = 1;

        double step(double value) {
            since++;
            if (!StreamFormat.isMeasured(value)) {
                return Double.NaN;
            }
            double step = value - previous;
            previous = value;
            rows = since;
            since = 0;
            return step;
        }
    }
}
