package dev.myogate.drivers.time;

import java.util.ArrayList;
import java.util.List;

/**
 * Maps the monotonic clock to UTC, from the most believable readings that there are. They date what
 * came before them too. Trusted readings that differ by no more than a crystal drifts are joined by
 * lines; otherwise a clock was set, and the later reading counts alone. Any thread may call it.
 */
public final class UtcLink {
    private static final double MAX_DRIFT = 200e-6, USUAL_DRIFT = 30e-6, SLACK_SECONDS = 0.002;

    private final List<ClockReading> all = new ArrayList<>();
    private final List<ClockReading> believed = new ArrayList<>();
    private final List<ClockReading> wakings = new ArrayList<>();

    /** Takes a reading that is later than all so far. */
    public synchronized void add(ClockReading reading) {
        all.add(reading);
        if (wakings.isEmpty() || reading.slept() != last(wakings).slept()) {
            wakings.add(reading);
        }
        if (reading.origin().compareTo(origin()) < 0) {
            return;
        }
        if (!continues(reading)) {
            believed.clear();
        } else if (outdoes(last(believed), reading)) {
            return;
        }
        believed.removeIf(earlier -> outdoes(reading, earlier));
        believed.add(reading);
    }

    /** Returns whether one reading tells the time of another better than that itself does. */
    private static boolean outdoes(ClockReading one, ClockReading other) {
        return one.error() + USUAL_DRIFT * Math.abs(one.elapsed() - other.elapsed())
                < other.error();
    }

    /**
     * Returns whether a reading agrees with the latest believed one, of the same trusted origin.
     */
    synchronized boolean continues(ClockReading reading) {
        if (believed.isEmpty() || !reading.origin().isTrusted() || reading.origin() != origin()) {
            return false;
        }
        ClockReading before = last(believed);
        return Math.abs(reading.offset() - before.offset())
                <= MAX_DRIFT * (reading.elapsed() - before.elapsed())
                        + reading.error()
                        + before.error()
                        + SLACK_SECONDS;
    }

    private static ClockReading last(List<ClockReading> readings) {
        return readings.get(readings.size() - 1);
    }

    public synchronized ClockOrigin origin() {
        return believed.isEmpty() ? ClockOrigin.SYSTEM : last(believed).origin();
    }

    /** Returns seconds since 1970, or NaN while there is no reading. */
    public synchronized double unixAt(double seconds) {
        if (believed.isEmpty()) {
            return Double.NaN;
        }
        double elapsed = seconds + wakings.get(latestBy(wakings, seconds)).slept();
        int index = latestBy(believed, seconds);
        ClockReading before = believed.get(index);
        if (index + 1 == believed.size() || seconds <= before.seconds()) {
            return elapsed + before.offset();
        }
        ClockReading after = believed.get(index + 1);
        double share = (elapsed - before.elapsed()) / (after.elapsed() - before.elapsed());
        return elapsed + before.offset() + share * (after.offset() - before.offset());
    }

    /** Returns the place of the last reading that is not after a time, or else 0. */
    private static int latestBy(List<ClockReading> readings, double seconds) {
        int low = 0;
        for (int high = readings.size() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (readings.get(middle).seconds() <= seconds) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** Returns how many readings it was given. */
    public synchronized int size() {
        return all.size();
    }

    public synchronized ClockReading reading(int index) {
        return all.get(index);
    }
}
