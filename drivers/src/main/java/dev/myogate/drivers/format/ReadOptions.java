package dev.myogate.drivers.format;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;

/**
 * What the user says of a recording, and wants from it.
 *
 * @param rateHz the rate, whatever the file says; NaN if not given
 * @param fallbackRateHz the rate if the file does not tell; NaN if there is none
 * @param channels the names of the channels to read; empty for the usual ones
 * @param delimiter a separator's name, or empty to find it
 * @param encoding a character set's name, or empty to find it
 * @param spelling turns a config key such as {@code ignore_times} into what this user would write
 * @param progress takes the share of a first pass that is done
 */
public record ReadOptions(
        double rateHz,
        double fallbackRateHz,
        List<String> channels,
        String delimiter,
        String encoding,
        Set<Switch> switches,
        UnaryOperator<String> spelling,
        DoubleConsumer progress) {
    /** The choices that are on or off. */
    public enum Switch {
        /** Accelerometers, goniometers and the like are wanted too. */
        OTHER_SENSORS,
        /** Constant columns are wanted too, as dead channels. */
        STILL_COLUMNS,
        /** A damaged row is a lost sample, and no error. */
        LENIENT,
        /** Rows follow one another, whatever their times or counter say. */
        IGNORE_TIMES,
        /** A gateway's file stands for all the files of its run. */
        WHOLE_RUN
    }

    /** Returns the options of a user who gives at most a rate and channels. */
    public static ReadOptions of(double rateHz, String... channels) {
        return new ReadOptions(
                rateHz,
                Double.NaN,
                List.of(channels),
                "",
                "",
                Set.of(),
                key -> "--" + key.replace('_', '-'),
                share -> {});
    }

    public ReadOptions withRate(double otherHz) {
        return new ReadOptions(
                otherHz,
                fallbackRateHz,
                channels,
                delimiter,
                encoding,
                switches,
                spelling,
                progress);
    }

    public ReadOptions with(Switch added) {
        Set<Switch> all = EnumSet.of(added);
        all.addAll(switches);
        return new ReadOptions(
                rateHz, fallbackRateHz, channels, delimiter, encoding, all, spelling, progress);
    }

    public boolean has(Switch wanted) {
        return switches.contains(wanted);
    }

    public String spell(String key) {
        return spelling.apply(key);
    }
}
