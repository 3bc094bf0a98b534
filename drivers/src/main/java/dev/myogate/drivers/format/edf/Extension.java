package dev.myogate.drivers.format.edf;

import static dev.myogate.drivers.support.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.format.Bytes;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.support.Decimals;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What our BDF files hold beyond the standard, in fields of free text: the exact rate, scales and
 * names, which the standard's fields would round or cut, and the file's place in its run.
 *
 * @param run tells one run's files from another's
 * @param first the index of the file's first sample in that run
 */
record Extension(double rateHz, String run, long first) {
    /** Channels in one signal of lost flags. The sign bit is left for {@link #PADDING}. */
    static final int FLAGS_PER_SIGNAL = 23;

    /** The flags of a sample that only fills up a file's last record. */
    static final int PADDING = -1;

    private static final String FORMAT = "myogate format=";
    private static final int VERSION = 1;
    private static final Pattern FIELDS =
            Pattern.compile(FORMAT + VERSION + " rate=(\\S+)\\|run=(\\w+) first=(\\d{1,17})");
    private static final String NAME = "name=", ASIDE = " aside";

    /** Returns null for a file from elsewhere. */
    static @Nullable Extension of(ReadContext reading, EdfHeader header) {
        for (EdfHeader.EdfSignal signal : header.signals()) {
            if (holdsFlags(signal)) {
                Matcher fields = FIELDS.matcher(signal.transducer() + "|" + signal.prefilter());
                if (!fields.matches()) {
                    throw reading.error(
                            "it was written by a newer myogate, or its header is damaged: "
                                    + quote(signal.transducer()),
                            "upgrade myogate, or copy the file again");
                }
                return new Extension(
                        Decimals.parse(fields.group(1)),
                        fields.group(2),
                        Long.parseLong(fields.group(3)));
            }
        }
        return null;
    }

    static boolean holdsFlags(EdfHeader.EdfSignal signal) {
        return signal.transducer().startsWith(FORMAT);
    }

    /** Reads the lost flags as far as the first value. A file from elsewhere has none lost. */
    static boolean anyMeasured(EdfHeader header, Bytes bytes) {
        int[] flags =
                IntStream.range(0, header.signals().size())
                        .filter(i -> holdsFlags(header.signals().get(i)))
                        .toArray();
        long recordBytes = header.recordBytes();
        for (long record = 0; record < header.records() && flags.length > 0; record++) {
            for (int i = 0; i < flags.length; i++) {
                int allLost =
                        (1 << Math.min(FLAGS_PER_SIGNAL, flags[0] - i * FLAGS_PER_SIGNAL)) - 1;
                bytes.seek(header.length() + record * recordBytes + header.offsetOf(flags[i]));
                byte[] raw = new byte[3];
                for (int frame = 0; frame < header.signals().get(flags[i]).samples(); frame++) {
                    bytes.fill(raw);
                    if ((((raw[0] & 0xFF) | (raw[1] & 0xFF) << 8 | raw[2] << 16) & allLost)
                            != allLost) {
                        return true;
                    }
                }
            }
        }
        return flags.length == 0;
    }

    static int flagSignals(int channels) {
        return (channels + FLAGS_PER_SIGNAL - 1) / FLAGS_PER_SIGNAL;
    }

    EdfHeader.EdfSignal flagSignal(int index, int samples) {
        String min = Integer.toString(Scale.MIN_COUNT);
        String max = Integer.toString(Scale.MAX_COUNT);
        return new EdfHeader.EdfSignal(
                "myogate lost" + (index == 0 ? "" : " " + (index + 1)),
                FORMAT + VERSION + " rate=" + rateHz,
                "",
                min,
                max,
                min,
                max,
                "run=" + run + " first=" + first,
                samples);
    }

    static String exactScale(Channel channel, boolean aside) {
        return channel.scale().step()
                + " "
                + channel.scale().offset()
                + " "
                + channel.fullScale()
                + (aside ? ASIDE : "");
    }

    /**
     * Returns the field for a name that its label cannot hold, or nothing if that cannot either.
     */
    static String exactName(String name, String label) {
        String field = NAME + URLEncoder.encode(name, UTF_8);
        return name.equals(label) || field.length() > EdfHeader.TEXT_WIDTH ? "" : field;
    }

    static String name(EdfHeader.EdfSignal signal) {
        boolean encoded = signal.prefilter().matches(NAME + "(?:[^%]|%\\p{XDigit}{2})+");
        return encoded
                ? URLDecoder.decode(signal.prefilter().substring(NAME.length()), UTF_8)
                : signal.label();
    }

    static boolean isAside(EdfHeader.EdfSignal signal) {
        return signal.transducer().endsWith(ASIDE);
    }

    /** Returns a signal's step, offset and full scale. */
    static double[] scale(EdfHeader.EdfSignal signal) {
        return Arrays.stream(signal.transducer().replace(ASIDE, "").split(" ", -1))
                .mapToDouble(Decimals::parse)
                .toArray();
    }
}
