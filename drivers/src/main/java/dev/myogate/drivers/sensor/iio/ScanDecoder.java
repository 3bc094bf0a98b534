package dev.myogate.drivers.sensor.iio;

import dev.myogate.drivers.sensor.DecodedFrames;
import java.util.Arrays;
import java.util.List;

/** Turns scans into frames, and the distances between their timestamps into losses. */
final class ScanDecoder {
    /** A scan may be this share of a period early, and still be the one after a loss. */
    private static final double EARLY = 0.25;

    private static final double DRIFT_GAIN = 0.01;

    private final ScanLayout layout;
    private final List<ScanLayout.Element> elements;
    private final double rateHz;
    private final int[] counts;
    private long lastStamp;

    /** How many periods late the last scan was; NaN before the first. */
    private double lateness = Double.NaN;

    /** Takes the elements of the inputs, followed by the timestamp's if there is one. */
    ScanDecoder(List<ScanLayout.Element> elements, int inputs, double rateHz) {
        this.elements = elements;
        this.rateHz = rateHz;
        layout = new ScanLayout(elements);
        counts = new int[inputs];
    }

    /** Returns how many of an element's lowest bits do not fit a recording's 24. */
    static int droppedBits(ScanLayout.Element element) {
        return Math.max(0, element.bits() - (element.signed() ? 24 : 23));
    }

    int scanLength() {
        return layout.length();
    }

    void decode(byte[] scan, DecodedFrames frames) {
        if (elements.size() > counts.length) {
            countLoss(layout.read(scan, counts.length), frames);
        }
        Arrays.setAll(counts, i -> (int) (layout.read(scan, i) >> droppedBits(elements.get(i))));
        frames.frame(DecodedFrames.NO_COUNTER, counts);
    }

    /** Lateness is carried from scan to scan, so that a late one is not taken for a lost one. */
    private void countLoss(long stamp, DecodedFrames frames) {
        double late =
                Double.isNaN(lateness) ? 0 : lateness + (stamp - lastStamp) / 1e9 * rateHz - 1;
        // A jump of over a minute is the clock's: the watchdog would have ended such a silence.
        int lost = late > 60 * rateHz ? 0 : (int) Math.max(0, late + EARLY);
        frames.lost(lost);
        lateness = Math.max(0, Math.min(late - lost, 1 - EARLY)) * (1 - DRIFT_GAIN);
        lastStamp = stamp;
    }
}
