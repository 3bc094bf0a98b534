package dev.myogate.drivers.format.edf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * When a file begins, in UTC. The header holds the second, and each record's own time the fraction.
 *
 * @param second since 1970; 0 if it is not known
 */
public record StartTime(long second, long micros) {
    /** The place of the two fields that {@link #fields} fills. */
    public static final int POSITION = 88;

    /** The header's last word, which tells our times from the local ones of the standard. */
    private static final String ZONE = " UTC";

    /** The format's dates run from 1985 to 2084, and a board without a clock starts in 1970. */
    private static final long FIRST_SECOND = 473_385_600, END_SECOND = 3_629_145_600L;

    private static final long MICROS = 1_000_000;
    private static final Pattern STAMP =
            Pattern.compile(
                    "(\\d\\d)\\D".repeat(2) + "(\\d\\d)" + "(\\d\\d)\\D".repeat(2) + "(\\d\\d)");

    /** Takes seconds since 1970, or NaN. */
    public static StartTime of(double unix) {
        long micros = Math.round(unix * MICROS);
        return new StartTime(Math.floorDiv(micros, MICROS), Math.floorMod(micros, MICROS));
    }

    /** Returns the time nearest to another that a file which has this fraction can state. */
    public StartTime movedTowards(double unix) {
        return new StartTime(Math.round(unix - (double) micros / MICROS), micros);
    }

    private boolean isDated() {
        return second >= FIRST_SECOND && second < END_SECOND;
    }

    String recordingField() {
        LocalDateTime at = LocalDateTime.ofEpochSecond(isDated() ? second : 0, 0, ZoneOffset.UTC);
        // The month's name is the enum's, since a formatter's would load locale data.
        String month = at.getMonth().name().substring(0, 3);
        return isDated()
                ? String.format(Locale.ROOT, "Startdate %1$td-%2$s-%1$tY X X myogate", at, month)
                        + ZONE
                : "Startdate X X X myogate";
    }

    String dateAndTimeField() {
        return isDated()
                ? String.format(
                        Locale.ROOT,
                        "%1$td.%1$tm.%1$ty%1$tH.%1$tM.%1$tS",
                        LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC))
                : "01.01.8500.00.00";
    }

    /** Returns the bytes that date a header. */
    public byte[] fields() {
        return (EdfHeader.pad(recordingField(), EdfHeader.TEXT_WIDTH) + dateAndTimeField())
                .getBytes(US_ASCII);
    }

    /**
     * Returns the second that a header states, or NaN. One that does not say UTC is taken to be in
     * this machine's time zone.
     */
    static double secondOf(EdfHeader header) {
        Matcher stamp = STAMP.matcher(header.startDateAndTime());
        if (!stamp.matches() || header.recording().startsWith("Startdate X")) {
            return Double.NaN;
        }
        int[] n =
                IntStream.rangeClosed(1, stamp.groupCount())
                        .map(group -> Integer.parseInt(stamp.group(group)))
                        .toArray();
        try {
            return (double)
                    LocalDateTime.of(n[2] + (n[2] < 85 ? 2000 : 1900), n[1], n[0], n[3], n[4], n[5])
                            .atZone(
                                    header.recording().endsWith(ZONE)
                                            ? ZoneOffset.UTC
                                            : ZoneId.systemDefault())
                            .toEpochSecond();
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }
}
