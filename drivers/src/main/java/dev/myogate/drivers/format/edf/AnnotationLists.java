package dev.myogate.drivers.format.edf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Bytes;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.support.Decimals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the time-stamped annotation lists of EDF+ and BDF+, a record at a time. */
final class AnnotationLists {

    private static final int MAX_BYTES = 1 << 16;

    private final Bytes bytes;
    private final EdfHeader header;
    private final long recordBytes;
    private final int[] signals;
    private final long[] offsets;

    AnnotationLists(Bytes bytes, EdfHeader header) {
        this.bytes = bytes;
        this.header = header;
        recordBytes = header.recordBytes();
        signals =
                IntStream.range(0, header.signals().size())
                        .filter(i -> header.signals().get(i).holdsAnnotations())
                        .toArray();
        offsets = Arrays.stream(signals).mapToLong(header::offsetOf).toArray();
    }

    /** Returns when a record begins, which its first list says; NaN if it does not. */
    double startOf(long record) {
        return signals.length == 0
                ? Double.NaN
                : Decimals.parse(text(record, 0).split("[\24\25]", 2)[0]);
    }

    /** Returns the annotations, timed from the first sample. */
    List<Annotation> all(ReadContext reading, long records) {
        KeptAnnotations found = new KeptAnnotations();
        double origin = Double.isNaN(startOf(0)) ? 0 : startOf(0);
        for (long record = 0; record < records; record++) {
            for (int signal = 0; signal < signals.length; signal++) {
                for (String list : text(record, signal).split("\0+", -1)) {
                    parse(list, origin, found);
                }
            }
        }
        return found.list(reading);
    }

    private static void parse(String list, double origin, KeptAnnotations found) {
        String[] parts = list.split("\24", -1);
        String[] times = parts[0].split("\25", -1);
        // Rounding undoes what subtracting a fraction does to a decimal.
        double onset = Math.rint((Decimals.parse(times[0]) - origin) * 1e9) / 1e9;
        double duration = times.length > 1 ? Decimals.parse(times[1]) : 0;
        for (int i = 1; i < parts.length; i++) {
            if (!parts[i].isEmpty() && Math.abs(onset) < 1e10 && duration >= 0 && duration < 1e10) {
                found.add(
                        new Annotation(
                                onset,
                                duration,
                                parts[i].substring(
                                        0,
                                        Math.min(
                                                parts[i].length(), RecordBuilder.MAX_TEXT_BYTES))));
            }
        }
    }

    private String text(long record, int signal) {
        int length =
                (int)
                        Math.min(
                                MAX_BYTES,
                                (long) header.signals().get(signals[signal]).samples()
                                        * header.sampleBytes());
        return new String(
                bytes.seek(header.length() + record * recordBytes + offsets[signal])
                        .fill(new byte[length]),
                UTF_8);
    }
}
