package dev.myogate.drivers.format.edf;

import static dev.myogate.drivers.support.InputException.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.myogate.drivers.format.Bytes;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.text.Cells;
import java.util.ArrayList;
import java.util.List;

/**
 * The header that EDF and BDF share: fields of padded ASCII, first the file's, then each signal's.
 *
 * @param sampleBytes 2 for EDF, 3 for BDF
 * @param variant "EDF+C", "BDF+D" and so on, or anything for the plain formats
 * @param records how many there are, or -1 if the writer did not say
 */
record EdfHeader(
        int sampleBytes,
        String recording,
        String startDateAndTime,
        String variant,
        long records,
        String recordSeconds,
        List<EdfSignal> signals) {
    static final int COUNT_AT = 236,
            COUNT_WIDTH = 8,
            NUMBER_WIDTH = 8,
            LABEL_WIDTH = 16,
            TEXT_WIDTH = 80;
    static final String BDF_MARK = "\u00FFBIOSEMI";

    private static final int BLOCK = 256;
    private static final int[] SIGNAL_WIDTHS = {
        LABEL_WIDTH, TEXT_WIDTH, 8, 8, 8, 8, 8, TEXT_WIDTH, 8, 32
    };

    /** One signal's fields. The limits stay text, because eight characters decide their value. */
    record EdfSignal(
            String label,
            String transducer,
            String unit,
            String physicalMin,
            String physicalMax,
            String digitalMin,
            String digitalMax,
            String prefilter,
            int samples) {
        boolean holdsAnnotations() {
            return label.matches("[EB]DF Annotations");
        }

        private List<String> fields() {
            return List.of(
                    label,
                    transducer,
                    unit,
                    physicalMin,
                    physicalMax,
                    digitalMin,
                    digitalMax,
                    prefilter,
                    Integer.toString(samples),
                    "");
        }
    }

    static EdfHeader read(ReadContext reading, Bytes bytes) {
        int sampleBytes = bytes.seek(0).text(8).equals(BDF_MARK) ? 3 : 2;
        String recording = field(bytes.seek(88), TEXT_WIDTH);
        String start = field(bytes, 16);
        long length = whole(reading, field(bytes, 8), "length");
        String variant = field(bytes, 44);
        long records = whole(reading, field(bytes, COUNT_WIDTH), "count of records");
        String seconds = field(bytes, 8);
        long count = whole(reading, field(bytes, 4), "count of signals");
        if (count < 1 || length != BLOCK * (count + 1) || length > bytes.size()) {
            throw reading.damaged("the header is cut short, or its sizes do not agree");
        }
        String[][] fields = new String[(int) count][SIGNAL_WIDTHS.length];
        for (int i = 0; i < SIGNAL_WIDTHS.length; i++) {
            for (String[] signal : fields) {
                signal[i] = field(bytes, SIGNAL_WIDTHS[i]);
            }
        }
        List<EdfSignal> signals = new ArrayList<>();
        for (String[] f : fields) {
            int samples = (int) whole(reading, f[8], "samples in a record");
            if (samples < 1) {
                throw reading.damaged("the signal " + quote(f[0]) + " has no samples in a record");
            }
            signals.add(new EdfSignal(f[0], f[1], f[2], f[3], f[4], f[5], f[6], f[7], samples));
        }
        return new EdfHeader(sampleBytes, recording, start, variant, records, seconds, signals);
    }

    /** The format allows only ASCII, but a micro sign is common in either encoding. */
    private static String field(Bytes bytes, int width) {
        return bytes.text(width).replace("\u00C2\u00B5", "µ").replace('\0', ' ').strip();
    }

    private static long whole(ReadContext reading, String text, String what) {
        double value = Cells.number(text);
        if (!(value == Math.rint(value) && Math.abs(value) < 1e8)) {
            throw reading.damaged(
                    "the header's " + what + " is " + quote(text) + ", which is no whole number");
        }
        return (long) value;
    }

    int length() {
        return BLOCK * (signals.size() + 1);
    }

    /** Returns where a signal begins in a record; past the last signal, a record's length. */
    long offsetOf(int signal) {
        return sampleBytes * signals.stream().limit(signal).mapToLong(EdfSignal::samples).sum();
    }

    long recordBytes() {
        return offsetOf(signals.size());
    }

    byte[] toBdf() {
        StringBuilder text =
                new StringBuilder(BDF_MARK)
                        .append(pad("X X X X", TEXT_WIDTH))
                        .append(pad(recording, TEXT_WIDTH))
                        .append(pad(startDateAndTime, 16))
                        .append(pad(length(), 8))
                        .append(pad(variant, 44))
                        .append(pad(records, COUNT_WIDTH))
                        .append(pad(recordSeconds, 8))
                        .append(pad(signals.size(), 4));
        for (int i = 0; i < SIGNAL_WIDTHS.length; i++) {
            for (EdfSignal signal : signals) {
                text.append(pad(signal.fields().get(i), SIGNAL_WIDTHS[i]));
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    static String pad(Object value, int width) {
        return (value + " ".repeat(width)).substring(0, width);
    }
}
