package dev.myogate.runtime.report.analysis;

import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.edf.Dated;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the clock showed at each sample of a recording. It follows the sensor's drift where a
 * timeline tells of that.
 *
 * @param elapsedAt gives the seconds since the first sample, up to the last
 */
record RecordingClock(
        ZonedDateTime start, LongToDoubleFunction elapsedAt, long samples, double rateHz) {
    /**
     * The start of 1986. An earlier date is that of a clock that was never set, or of an anonymised
     * file.
     */
    private static final double FIRST_REAL_SECOND = 504_921_600;

    /** Each step leaves the share of the error by which the sensor's clock is off. */
    private static final int STEPS = 20;

    /** Returns null if neither the recording nor {@code given} says when it began. */
    static @Nullable RecordingClock of(Recording recording, @Nullable ZonedDateTime given) {
        Dated.SampleTimes times = Dated.timesOf(recording);
        double rateHz = recording.format().rateHz();
        double first = times == null ? Double.NaN : times.unixAt().applyAsDouble(0);
        if (given == null && !(first >= FIRST_REAL_SECOND)) {
            return null;
        }
        return new RecordingClock(
                given != null
                        ? given
                        : Instant.ofEpochMilli(Math.round(1e3 * first))
                                .atZone(ZoneId.systemDefault()),
                (times == null || Double.isNaN(first))
                        ? sample -> (double) sample / rateHz
                        : sample -> times.unixAt().applyAsDouble(sample) - first,
                recording.summary().samples(),
                rateHz);
    }

    private double elapsed(long sample) {
        long within = Math.max(0, Math.min(samples - 1, sample));
        return elapsedAt.applyAsDouble(within) + (double) (sample - within) / rateHz;
    }

    ZonedDateTime timeAt(long sample) {
        return start.plus(Math.round(1e3 * elapsed(sample)), ChronoUnit.MILLIS);
    }

    /** Returns the nearest sample, which may lie before the first or after the last. */
    long sampleAt(ZonedDateTime time) {
        Duration since = Duration.between(start, time);
        double seconds = (double) since.toSeconds() + since.toNanosPart() / 1e9;
        long sample = 0;
        for (int step = 0; step < STEPS; step++) {
            sample += Math.round((seconds - elapsed(sample)) * rateHz);
        }
        return sample;
    }
}
