package dev.myogate.drivers.format.binary;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.Bytes;
import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.support.Decimals;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text header of a PhysioNet record: a line for the record, then one for each signal. */
record WfdbHeader(double rateHz, long samples, List<WfdbSignal> signals) {
    /**
     * One signal's line.
     *
     * @param offset the bytes before the first sample in its file
     */
    record WfdbSignal(String file, int format, long offset, Scale scale, Column column) {}

    static final Pattern START =
            Pattern.compile(
                    "(?:\\s*+#[^\\n]*+\\n)*+\\s*+[\\w.-]++(?:/\\d+)?+ ++\\d++[^\\n]*+\\n(?:\\s*+#[^\\n]*+\\n)*+\\s*+(?:[^\\s,;]+\\.[A-Za-z]\\w*+|~) ++\\d");

    private static final int MAX_BYTES = 1 << 20;
    private static final double DEFAULT_RATE_HZ = 250, DEFAULT_GAIN = 200;
    private static final Pattern FORMAT =
            Pattern.compile("(16|212)(?:x1)?(?::0)?(?:\\+(\\d{1,15}))?");
    private static final Pattern GAIN =
            Pattern.compile("([^(/]+)(?:\\((-?\\d{1,10})\\))?(?:/(.*))?");

    static WfdbHeader read(ReadContext reading, Bytes bytes) {
        if (bytes.size() > MAX_BYTES) {
            throw reading.damaged("the WFDB header is larger than 1 MiB");
        }
        List<String[]> lines =
                bytes.seek(0)
                        .text((int) bytes.size())
                        .lines()
                        .map(String::strip)
                        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                        .map(line -> line.split("\\s+", 9))
                        .toList();
        String[] record = lines.isEmpty() ? new String[0] : lines.get(0);
        double count = number(reading, record, 1, 0);
        if (count < 1 || count >= lines.size() || record[0].contains("/")) {
            throw reading.error(
                    "the WFDB header does not describe each of its signals, or is of a record in segments",
                    "give the whole header of a single segment");
        }
        if (record.length < 3) {
            reading.note("the header gives no rate, which in WFDB means 250 Hz");
        } else {
            record[2] = record[2].replaceFirst("/.*", "");
        }
        List<WfdbSignal> signals =
                lines.stream()
                        .skip(1)
                        .limit((long) count)
                        .map(line -> signal(reading, line))
                        .toList();
        return new WfdbHeader(
                number(reading, record, 2, DEFAULT_RATE_HZ),
                (long) number(reading, record, 3, 0),
                signals);
    }

    private static WfdbSignal signal(ReadContext reading, String[] fields) {
        Matcher format = FORMAT.matcher(fields.length > 1 ? fields[1] : "");
        if (!format.matches()) {
            throw reading.error(
                    "a signal is in the WFDB format " + quote(fields.length > 1 ? fields[1] : ""),
                    "rewrite the record in format 16 or 212, with one sample a frame and no skew");
        }
        Matcher gain = GAIN.matcher(fields.length > 2 ? fields[2] : "0");
        double perUnit = gain.matches() ? Decimals.parse(gain.group(1)) : Double.NaN;
        if (!(perUnit == 0 || (Math.abs(perUnit) > 1e-15 && Math.abs(perUnit) < 1e15))
                || !fields[0].matches("[\\w -][\\w .+-]*")) {
            throw reading.damaged(
                    "the line of "
                            + quote(fields[0])
                            + " has no usable gain, or names no file beside the header");
        }
        if (perUnit == 0) {
            reading.note("a signal is not calibrated, which in WFDB means 200 counts a millivolt");
        }
        double step = 1 / (perUnit == 0 ? DEFAULT_GAIN : perUnit);
        double baseline =
                gain.group(2) != null
                        ? Decimals.parse(gain.group(2))
                        : number(reading, fields, 4, 0);
        Column column =
                Column.of(
                        fields.length > 8 ? fields[8] : "",
                        gain.group(3) == null ? "mV" : gain.group(3),
                        Double.NaN);
        return new WfdbSignal(
                fields[0],
                Integer.parseInt(format.group(1)),
                format.group(2) == null ? 0 : Long.parseLong(format.group(2)),
                new Scale(step, -baseline * step),
                column);
    }

    private static double number(
            ReadContext reading, String[] fields, int index, double otherwise) {
        double value = index < fields.length ? Decimals.parse(fields[index]) : otherwise;
        if (!(Math.abs(value) < 1e14)) {
            throw reading.damaged(
                    quote(fields[index]) + " in the WFDB header is not a usable number");
        }
        return value;
    }
}
