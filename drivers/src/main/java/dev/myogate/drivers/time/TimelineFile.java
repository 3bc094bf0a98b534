package dev.myogate.drivers.time;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.myogate.drivers.support.Decimals;
import dev.myogate.drivers.support.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A {@link Timeline} as CSV that only grows: a row for each knot, and each reading of a clock. */
public final class TimelineFile {
    private static final String FORMAT = "# myogate timeline ", VERSION = "1";
    public static final String HEADER =
            FORMAT + VERSION + "\nclock_s,sample,rate_hz,unix_s,error_s,slept_s,kind";
    private static final int NUMBERS = 6;
    private static final String JUMP = "start", JOIN = "fit";

    private TimelineFile() {}

    public static String name(String run) {
        return "timeline-" + run + ".csv";
    }

    public static String row(long sample, double seconds, double rateHz, boolean joined) {
        return String.join(
                        ",",
                        decimal(seconds),
                        Long.toString(sample),
                        decimal(rateHz),
                        ",,",
                        joined ? JOIN : JUMP)
                + "\n";
    }

    public static String row(ClockReading reading) {
        return String.join(
                        ",",
                        decimal(reading.seconds()),
                        ",",
                        decimal(reading.unix()),
                        decimal(reading.error()),
                        decimal(reading.slept()),
                        reading.origin().key())
                + "\n";
    }

    private static String decimal(double value) {
        return new BigDecimal(value)
                .setScale(7, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Reads a run's timeline from the folder of its recordings. Returns null if it has none. */
    public static @Nullable Timeline read(Path folder, String run) {
        Path file = folder.resolve(name(run));
        if (!Files.isRegularFile(file)) {
            return null;
        }
        Timeline timeline = new Timeline(TimeMap.whole(), new UtcLink());
        // A reading may be there twice, and out of order, after a failure of the disk.
        Map<Double, ClockReading> readings = new TreeMap<>();
        try (BufferedReader lines = Files.newBufferedReader(file, ISO_8859_1)) {
            String first = lines.readLine();
            if (first != null
                    && first.matches(FORMAT + "\\d+")
                    && !first.equals(FORMAT + VERSION)) {
                throw new InputException(
                        file.toString(), "it was written by a newer myogate", "upgrade myogate");
            }
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                take(line.split(",", -1), timeline.map(), readings);
            }
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
        readings.values().forEach(timeline.link()::add);
        return Double.isNaN(timeline.unixAt(0)) ? null : timeline;
    }

    /** The kind comes last, so a row that a power cut tore has none, and is passed over. */
    private static void take(String[] cells, TimeMap map, Map<Double, ClockReading> readings) {
        if (cells.length != NUMBERS + 1) {
            return;
        }
        double[] n = Arrays.stream(cells, 0, NUMBERS).mapToDouble(Decimals::parse).toArray();
        String kind = cells[NUMBERS];
        if ((kind.equals(JUMP) || kind.equals(JOIN))
                && Double.isFinite(n[0] + n[1] + n[2])
                && n[2] > 0) {
            map.put((long) n[1], n[0], n[2], kind.equals(JOIN));
        }
        for (ClockOrigin origin : ClockOrigin.values()) {
            if (kind.equals(origin.key()) && Double.isFinite(n[0] + n[3] + n[4] + n[5])) {
                readings.put(n[0], new ClockReading(n[0], n[3], origin, n[4], n[5]));
            }
        }
    }
}
