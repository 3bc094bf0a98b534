package dev.myogate.drivers.time;

import dev.myogate.drivers.support.Clock;

/** A monotonic clock and a calendar clock that show what they are told to. */
final class SetClock implements Clock, WallClock {
    double seconds;
    double offset;
    double asleep;
    boolean synchronised;

    @Override
    public long nanos() {
        return Math.round(seconds * 1e9);
    }

    @Override
    public void park(long nanos) {
        seconds += nanos / 1e9;
    }

    @Override
    public double unix() {
        return seconds + asleep + offset;
    }

    @Override
    public boolean isSynchronised() {
        return synchronised;
    }

    @Override
    public double slept() {
        return Math.floor(100 * asleep) / 100;
    }
}
