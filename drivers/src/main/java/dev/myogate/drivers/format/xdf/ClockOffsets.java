package dev.myogate.drivers.format.xdf;

import java.util.ArrayList;
import java.util.List;

/**
 * Turns a stream's stamps into the recorder's time, by a least-squares line through the offsets
 * that the recorder measured. Where the stream's clock was reset, a new line begins.
 */
final class ClockOffsets {
    private static final int MAX_LINES = 256;

    /** A change of the offset by more seconds than this is a reset. */
    private static final double JUMP = 1;

    /** No crystal is this far out; a steeper line comes from noise in a few offsets. */
    private static final double MAX_DRIFT = 1e-3;

    private static final class OffsetLine {
        final double from;
        double to;
        double lastOffset;
        long count;
        double meanTime;
        double meanOffset;
        double spread;
        double covariance;

        OffsetLine(double from) {
            this.from = from;
        }

        void add(double time, double offset) {
            to = time;
            lastOffset = offset;
            double ahead = time - meanTime;
            count++;
            meanTime += ahead / count;
            meanOffset += (offset - meanOffset) / count;
            spread += ahead * (time - meanTime);
            covariance += ahead * (offset - meanOffset);
        }

        double distanceTo(double time) {
            return Math.max(0, Math.max(from - time, time - to));
        }

        double offsetAt(double time) {
            double drift = covariance / spread;
            return meanOffset + (Math.abs(drift) < MAX_DRIFT ? drift * (time - meanTime) : 0);
        }
    }

    private final List<OffsetLine> lines = new ArrayList<>();

    void add(double time, double offset) {
        if (!Double.isFinite(time + offset)) {
            return;
        }
        OffsetLine line = lines.isEmpty() ? null : lines.get(lines.size() - 1);
        if (line == null || Math.abs(offset - line.lastOffset) > JUMP) {
            if (lines.size() == MAX_LINES) {
                return;
            }
            line = new OffsetLine(time);
            lines.add(line);
        }
        line.add(time, offset);
    }

    /**
     * Returns a stamp in the recorder's time.
     *
     * @param previous that of the stream's last sample, or NaN; it decides where a reset clock
     *     shows the same time twice
     */
    double correct(double stamp, double previous) {
        double best = stamp;
        double leastDoubt = Double.POSITIVE_INFINITY;
        for (int i = 0; i < lines.size(); i++) {
            double time = stamp + lines.get(i).offsetAt(stamp);
            double doubt =
                    time < previous - JUMP ? Double.MAX_VALUE : lines.get(i).distanceTo(stamp);
            if (doubt < leastDoubt) {
                leastDoubt = doubt;
                best = time;
            }
        }
        return best;
    }
}
