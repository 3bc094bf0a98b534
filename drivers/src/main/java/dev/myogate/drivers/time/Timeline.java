package dev.myogate.drivers.time;

/** When each sample of one stream was taken. A time that is not known yet is NaN. */
public record Timeline(TimeMap map, UtcLink link) {
    /** Returns seconds of the monotonic clock, which on Linux is {@code CLOCK_MONOTONIC}. */
    public double secondsAt(long sample) {
        return map.secondsAt((double) sample);
    }

    /** Returns seconds since 1970 in UTC, as best known now. */
    public double unixAt(long sample) {
        return link.unixAt(secondsAt(sample));
    }
}
