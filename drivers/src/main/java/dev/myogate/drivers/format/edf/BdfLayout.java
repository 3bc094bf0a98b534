package dev.myogate.drivers.format.edf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a stream is laid out as BDF+: its channels, then their lost flags, then the annotations. */
public final class BdfLayout {
    private static final double MAX_RECORD_SECONDS = 0.5;

    /** Nothing marks the padding of a standard file's last record, so there should be little. */
    private static final double MAX_STANDARD_RECORD_SECONDS = 0.1;

    private static final int MIN_FRAMES = 5;
    private static final int MAX_RECORD_VALUES = 1 << 20;
    private static final double MICROS = 1e6;

    /** In samples of three bytes: room for a marker, and for an event or so on each channel. */
    private static final int ANNOTATION_SAMPLES = 100, ANNOTATION_SAMPLES_PER_CHANNEL = 12;

    final StreamFormat format;
    final int frames;
    final long recordMicros;
    final int annotationBytes;
    final int flagSignals;
    private final BdfHeading heading;

    /**
     * Plans the files of one run whose samples come at their nominal rate.
     *
     * @param run letters and digits that tell this run from others
     * @param start the time of its first sample in UTC; null if not known
     */
    public BdfLayout(StreamFormat format, String run, @Nullable LocalDateTime start) {
        this(
                format,
                new BdfHeading(
                        run,
                        sample ->
                                start == null
                                        ? Double.NaN
                                        : (double) start.toEpochSecond(ZoneOffset.UTC)
                                                + sample / format.rateHz(),
                        name -> false));
    }

    public BdfLayout(StreamFormat format, BdfHeading heading) {
        this.format = format;
        this.heading = heading;
        flagSignals = heading.isExtended() ? Extension.flagSignals(format.width()) : 0;
        double seconds = heading.isExtended() ? MAX_RECORD_SECONDS : MAX_STANDARD_RECORD_SECONDS;
        frames =
                truestRecord(
                        format.rateHz(),
                        Math.min(
                                MAX_RECORD_VALUES / format.width(),
                                Math.max(MIN_FRAMES, (int) (format.rateHz() * seconds))));
        recordMicros = Math.round(frames / format.rateHz() * MICROS);
        annotationBytes =
                3 * (ANNOTATION_SAMPLES + ANNOTATION_SAMPLES_PER_CHANNEL * format.width());
    }

    /** A record's duration has six decimals, so this finds the length that they hold best. */
    private static int truestRecord(double rateHz, int longest) {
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
        return 3 * frames * (format.width() + flagSignals) + annotationBytes;
    }

    public StreamFormat format() {
        return format;
    }

    public String run() {
        return heading.run();
    }

    /** Returns a sample's time in UTC as it is known now, or NaN. */
    public double unixAt(long sample) {
        return heading.unixAt().applyAsDouble(sample);
    }

    /** Returns the channels' names as the standard's short field holds them. */
    public List<String> labels() {
        List<String> labels = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        format.names().forEach(name -> labels.add(label(name, labels.size(), taken)));
        return labels;
    }

    /** Returns the rate that a reader works out from the standard fields. */
    public double statedRateHz() {
        return frames * MICROS / (double) recordMicros;
    }

    /** Returns how many frames a record holds. */
    public int recordFrames() {
        return frames;
    }

    /** Returns the header of a file that begins at a sample of the run. */
    public byte[] header(long first, long records) {
        return header(first, records, StartTime.of(unixAt(first)));
    }

    public byte[] header(long first, long records, StartTime start) {
        List<EdfHeader.EdfSignal> signals = new ArrayList<>();
        for (String label : labels()) {
            signals.add(signal(format.channels().get(signals.size()), label));
        }
        Extension extension = new Extension(format.rateHz(), heading.run(), first);
        IntStream.range(0, flagSignals).forEach(i -> signals.add(extension.flagSignal(i, frames)));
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
        return new EdfHeader(
                        3,
                        start.recordingField(),
                        start.dateAndTimeField(),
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

    /** Returns a name or a unit as a header can hold it. */
    public static String ascii(String text) {
        return text.replaceAll("[µμ]", "u").replace("°", "deg").replaceAll("[^ -~]", "_");
    }

    private EdfHeader.EdfSignal signal(Channel channel, String label) {
        Scale scale = channel.scale();
        String min = limit(scale, Scale.MIN_COUNT);
        String max = limit(scale, Scale.MAX_COUNT);
        return new EdfHeader.EdfSignal(
                label,
                heading.isExtended()
                        ? Extension.exactScale(channel, heading.aside().test(channel.name()))
                        : "",
                ascii(channel.unit()),
                min,
                max,
                "" + scale.count(Double.parseDouble(min)),
                "" + scale.count(Double.parseDouble(max)),
                heading.isExtended() ? Extension.exactName(channel.name(), label) : "",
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
