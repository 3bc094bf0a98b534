package dev.myogate.runtime.settings;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.kernels.dsp.Range;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A whole number of samples or a time. It can be checked only once the rate is known. */
public final class Length {
    private static final Pattern DURATION =
            Pattern.compile("\\s*(\\d{1,9}(?:\\.\\d{0,9})?|\\.\\d{1,9})\\s*(ms|s|min|h)\\s*");

    private final Table table;
    private final String key;
    private final ValueType.SamplesOrTime type;

    Length(Table table, String key, ValueType.SamplesOrTime type) {
        this.table = table;
        this.key = key;
        this.type = type;
    }

    /** Returns the samples at a rate. A time above zero is never less than one sample. */
    public int samplesAt(double rateHz) {
        int samples =
                table.value(key) instanceof Long
                        ? new ValueType.WholeNumber(
                                        new Range(
                                                Math.max(0, type.samples().min()),
                                                type.samples().max()))
                                .read(table, key)
                        : fromTime(rateHz);
        table.require(key, samples, type.samples());
        if (samples < Math.floor(type.seconds().min() * rateHz)) {
            throw table.error(
                    key,
                    "it is too short",
                    "set it to " + written(type.seconds().min()) + " or more");
        }
        if (samples > type.seconds().max() * rateHz) {
            throw table.error(
                    key,
                    "it is too long",
                    "set it to " + written(type.seconds().max()) + " or less");
        }
        return samples;
    }

    /** Returns a time as a config has it, with its quotes. */
    public static String written(double seconds) {
        return '"' + (seconds < 1 ? plain(1000 * seconds) + " ms" : plain(seconds) + " s") + '"';
    }

    private int fromTime(double rateHz) {
        Matcher duration = DURATION.matcher(table.value(key).toString());
        if (!duration.matches()) {
            throw table.wrong(
                    key,
                    "a length",
                    "write a whole number of samples, or a time such as \"150 ms\"");
        }
        int seconds = Map.of("min", 60, "h", 3600).getOrDefault(duration.group(2), 1);
        double samples =
                Double.parseDouble(duration.group(1))
                        * rateHz
                        * seconds
                        / (duration.group(2).equals("ms") ? 1000 : 1);
        return (int)
                Math.min(Integer.MAX_VALUE, Math.max(samples > 0 ? 1 : 0, Math.round(samples)));
    }
}
