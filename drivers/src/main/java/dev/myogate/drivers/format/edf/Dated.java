package dev.myogate.drivers.format.edf;

import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.time.ClockOrigin;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A recording that can tell when its samples were taken. */
public interface Dated {
    /**
     * The times of a recording's samples.
     *
     * @param unixAt gives seconds since 1970 in UTC, by the sample's place in the recording
     * @param origin null if they come from a header and the nominal rate alone
     */
    record SampleTimes(LongToDoubleFunction unixAt, @Nullable ClockOrigin origin) {}

    /** Returns null if it has no date. */
    @Nullable SampleTimes times();

    /** Returns any recording's times, or null if it has none. */
    static @Nullable SampleTimes timesOf(Recording recording) {
        return recording instanceof Dated dated ? dated.times() : null;
    }
}
