package dev.myogate.drivers.format.edf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a stream is laid out as BDF+: its channels, then their lost flags, then the annotations. */
public final class BdfLayout {
    private static final double MAX_RECORD_SECONDS = 0.5;
    private static final int MAX_RECORD_VALUES = 1 << 20;
    private static final double MICROS = 1e6;

    /** In samples of three bytes: room for a marker, and for an event or so on each channel. */
    private static final int ANNOTATION_SAMPLES = 100, ANNOTATION_SAMPLES_PER_CHANNEL = 12;

    final StreamFormat format;
    final int frames;
    final long recordMicros;
    final int annotationBytes;
    private final String run;
    private final @Nullable LocalDateTime start;

    /**
     * Plans the files of one run.
     *
     * @param run letters and digits that tell this run from others
     * @param start the time of its first sample, for people only; null if not known
     */
    public BdfLayout(StreamFormat format, String run, @Nullable LocalDateTime start) {
        this.format = format;
        this.run = run;
        this.start = start;
        frames = truestRecord(format.rateHz(), MAX_RECORD_VALUES / format.width());
        recordMicros = Math.round(frames / format.rateHz() * MICROS);
        annotationBytes =
                3 * (ANNOTATION_SAMPLES + ANNOTATION_SAMPLES_PER_CHANNEL * format.width());
    }

    /** A record's duration has six decimals, so this finds the length that they hold best. */
    private static int truestRecord(double rateHz, int limit) {
        int longest = (int) Math.min(limit, rateHz * MAX_RECORD_SECONDS);
        int best = longest;
        for (int frames = longest; frames > longest / 2; frames--) {
            best = timingError(frames, rateHz) < timingError(best, rateHz) - 1e-12 ? frames : best;
        }
        return best;
    }

    private static double timingError(int frames, double rateHz) {
        double micros = frames / rateHz * MICROS;
        return Math.abs(Math.rint(micros) / micros - 1);
    }

    public int recordBytes() {
        return 3 * frames * (format.width() + Extension.flagSignals(format.width()))
                + annotationBytes;
    }

    public StreamFormat format() {
        return format;
    }

    /** Returns the header of a file that begins at a sample of the run. */
    public byte[] header(long first, long records) {
        List<EdfHeader.EdfSignal> signals = new ArrayList<>();
        Set<String> labels = new HashSet<>();
        format.channels()
                .forEach(
                        channel ->
                                signals.add(
                                        signal(
                                                channel,
                                                label(channel.name(), signals.size(), labels))));
        Extension extension = new Extension(format.rateHz(), run, first);
        IntStream.range(0, Extension.flagSignals(format.width()))
                .forEach(i -> signals.add(extension.flagSignal(i, frames)));
        signals.add(
                new EdfHeader.EdfSignal(
                        "BDF Annotations",
                        "",
                        "",
                        "-1",
                        "1",
                        "" + Scale.MIN_COUNT,
                        "" + Scale.MAX_COUNT,
                        "",
                        annotationBytes / 3));
        // The format's dates run from 1985 to 2084, and a board without a clock starts in 1970.
        LocalDateTime at =
                start == null
                        ? LocalDateTime.MIN
                        : start.plusSeconds((long) (first / format.rateHz()));
        boolean dated = at.getYear() >= 1985 && at.getYear() <= 2084;
        // The month's name is the enum's, since a formatter's would load locale data.
        String month = at.getMonth().name().substring(0, 3);
        String date = dated ? String.format(Locale.ROOT, "%1$td-%2$s-%1$tY", at, month) : "X";
        String stamp =
                dated
                        ? String.format(Locale.ROOT, "%1$td.%1$tm.%1$ty%1$tH.%1$tM.%1$tS", at)
                        : "01.01.8500.00.00";
        return new EdfHeader(
                        3,
                        "Startdate " + date + " X X myogate",
                        stamp,
                        "BDF+C",
                        records,
                        seconds(recordMicros),
                        signals)
                .toBdf();
    }

    /** Returns the bytes that, written at {@link #countPosition}, set the number of records. */
    public static byte[] count(long records) {
        return EdfHeader.pad(records, EdfHeader.COUNT_WIDTH).getBytes(US_ASCII);
    }

    public static int countPosition() {
        return EdfHeader.COUNT_AT;
    }

    static String seconds(long micros) {
        return BigDecimal.valueOf(micros, 6).stripTrailingZeros().toPlainString();
    }

    private static String label(String name, int index, Set<String> taken) {
        String ascii = ascii(name);
        String label = EdfHeader.pad(ascii, EdfHeader.LABEL_WIDTH).strip();
        for (int number = index + 1;
                label.matches("[EB]DF Annotations|myogate lost.*") || !taken.add(label);
                number++) {
            label = EdfHeader.pad(ascii, EdfHeader.LABEL_WIDTH - 5).strip() + "~" + number;
        }
        return label;
    }

    private static String ascii(String text) {
        return text.replaceAll("[µμ]", "u").replace("°", "deg").replaceAll("[^ -~]", "_");
    }

    private EdfHeader.EdfSignal signal(Channel channel, String label) {
        Scale scale = channel.scale();
        String min = limit(scale, Scale.MIN_COUNT);
        String max = limit(scale, Scale.MAX_COUNT);
        return new EdfHeader.EdfSignal(
                label,
                Extension.exactScale(channel),
                ascii(channel.unit()),
                min,
                max,
                "" + scale.count(Double.parseDouble(min)),
                "" + scale.count(Double.parseDouble(max)),
                Extension.exactName(channel.name(), label),
                frames);
    }

    /**
     * Returns the value nearest an end of the range that fits its field and is in the range. The
     * digital limit is then that value's count, so other tools scale to within half a count.
     */
    private static String limit(Scale scale, int end) {
        BigDecimal exact = new BigDecimal(scale.value(end));
        for (int digits = EdfHeader.NUMBER_WIDTH; digits > 0; digits--) {
            for (RoundingMode mode :
                    List.of(RoundingMode.HALF_EVEN, RoundingMode.FLOOR, RoundingMode.CEILING)) {
                BigDecimal rounded =
                        exact.round(new MathContext(digits, mode)).stripTrailingZeros();
                String plain = rounded.toPlainString();
                String text =
                        plain.length() <= EdfHeader.NUMBER_WIDTH
                                ? plain
                                : rounded.unscaledValue() + "E" + -rounded.scale();
                double counts = scale.counts(rounded.doubleValue());
                if (text.length() <= EdfHeader.NUMBER_WIDTH
                        && Math.abs(counts - scale.count(rounded.doubleValue())) <= 0.5) {
                    return text;
                }
            }
        }
        throw new IllegalArgumentException("no BDF header can state " + scale);
    }
}
