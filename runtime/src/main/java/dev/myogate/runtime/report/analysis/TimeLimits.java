package dev.myogate.runtime.report.analysis;

import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.InputException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;

/**
 * The range of time to analyse. Each end is empty, a number of seconds since the first sample, a
 * time of day, or a date and time.
 */
public record TimeLimits(String from, String to) {
    public static final TimeLimits NONE = new TimeLimits("", "");

    private static final String SECONDS = "\\d{1,9}(\\.\\d*)?|\\.\\d+";
    private static final String TIME_OF_DAY = "\\d\\d:[\\d:.]+";

    /** Refuses an end that is none of these. */
    public TimeLimits {
        ZonedDateTime any = Instant.EPOCH.atZone(ZoneId.of("UTC"));
        seconds("--from", from, new RecordingClock(any, sample -> 0, 1, 1), 0);
        seconds("--to", to, new RecordingClock(any, sample -> 0, 1, 1), 0);
    }

    /** Reads a date and time. Without an offset it is one of the given zone. */
    public static ZonedDateTime dateAndTime(String flag, String text, ZoneId zone) {
        try {
            TemporalAccessor time =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(
                            text.replace(' ', 'T'), ZonedDateTime::from, LocalDateTime::from);
            return time instanceof ZonedDateTime zoned
                    ? zoned
                    : LocalDateTime.from(time).atZone(zone);
        } catch (DateTimeException e) {
            throw new InputException(
                    flag,
                    quote(text) + " is not a date and time",
                    "write it as 2025-03-14T22:30:00, or 2025-03-14T22:30:00+01:00");
        }
    }

    /** Returns the samples that it takes of a recording, and refuses a range without any. */
    SampleSpan in(String name, @Nullable RecordingClock clock, long samples, double rateHz) {
        if (clock == null && (from.contains(":") || to.contains(":"))) {
            throw new InputException(
                    name,
                    "the time at which it began is not known, so no clock time can be found in it",
                    "give that time with --start, or give the range in seconds");
        }

        double length = samples / rateHz;
        double first = from.isEmpty() ? 0 : seconds("--from", from, clock, 0);
        if (first >= length && from.matches(TIME_OF_DAY)) {
            // "From 22:00" of a recording that began at 22:00:07 does not mean the next evening.
            double dayBefore =
                    seconds("--from", from, clock, (double) -Duration.ofDays(1).toSeconds());
            first = -dayBefore < first - length ? dayBefore : first;
        }
        double last = to.isEmpty() ? length : seconds("--to", to, clock, first);
        SampleSpan range =
                new NamedSpan("", "", first, last).samples(rateHz).and(new SampleSpan(0, samples));
        if (range.length() == 0) {
            throw new InputException(
                    name,
                    "nothing of it lies from "
                            + (from.isEmpty() ? "its start" : from)
                            + " to "
                            + (to.isEmpty() ? "its end" : to),
                    "choose a range within its "
                            + plain(length)
                            + " s"
                            + (clock == null ? "" : " from " + clock.start().toLocalDateTime()));
        }
        return range;
    }

    /** A time of day is the first such from {@code notBefore} seconds on. */
    private static double seconds(
            String flag, String text, @Nullable RecordingClock known, double notBefore) {
        if (text.isEmpty() || text.matches(SECONDS)) {
            return text.isEmpty() ? 0 : Double.parseDouble(text);
        }
        RecordingClock clock = requireNonNull(known);
        try {
            ZonedDateTime time;
            if (text.matches(TIME_OF_DAY)) {
                ZonedDateTime earliest = clock.timeAt(Math.round(notBefore * clock.rateHz()));
                time = earliest.with(LocalTime.parse(text));
                time =
                        time.isBefore(earliest)
                                ? earliest.plusDays(1).with(LocalTime.parse(text))
                                : time;
            } else {
                time = dateAndTime(flag, text, clock.start().getZone());
            }
            return (double) clock.sampleAt(time) / clock.rateHz();
        } catch (DateTimeException | InputException e) {
            throw new InputException(
                    flag,
                    quote(text) + " is not a time",
                    "give seconds as 90.5, a time of day as 01:30 or 01:30:15, or 2025-03-14T01:30");
        }
    }
}
