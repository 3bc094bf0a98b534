package dev.myogate.runtime.config;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import dev.myogate.runtime.settings.ConfigFile;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.Toml;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A file of stages with their provenance, as {@code tune} writes it and a config names it. */
public final class Profile {
    static final Keys KEYS =
            Keys.of(
                    ConfigFile.FORMAT,
                    Chain.STAGES,
                    Key.table(
                                    "provenance",
                                    "Notes on where the stages came from. Its keys are free, except those that `tune` writes. In a `session.toml`, `run` names the run")
                            .optional());

    private static final Key<Double> RATE =
            Key.number(
                            "made_for_rate_hz",
                            Range.ANY,
                            "The only rate that the stages may be used at")
                    .in("Hz")
                    .optional();
    private static final Key<Integer> CHANNELS =
            Key.whole(
                            "made_for_channels",
                            new Range(1, StreamFormat.MAX_CHANNELS),
                            "The only number of channels that they may be used on")
                    .optional();

    private Profile() {}

    /** Writes stages that are for one rate and number of channels only. */
    public static String write(
            List<Map<String, Object>> stages,
            double rateHz,
            int channels,
            Map<String, Object> notes) {
        Map<String, Object> provenance = new LinkedHashMap<>(notes);
        provenance.put(RATE.name(), rateHz);
        provenance.put(CHANNELS.name(), (long) channels);
        return Toml.write(
                Map.of("version", ConfigFile.VERSION, "stage", stages, "provenance", provenance));
    }

    /** Checks stage tables, and returns their steps. */
    public static List<Step> steps(List<Map<String, Object>> stages, double rateHz) {
        return Step.path(
                new Chain(
                                Chain.read(
                                        new Table(
                                                "tune", Path.of(""), "", Map.of("stage", stages))),
                                rateHz,
                                null)
                        .last());
    }

    /** Returns what a profile says of where it came from. */
    public static Map<String, Object> provenance(Path file) {
        return read(file).tableOrEmpty("provenance").values();
    }

    static Table read(Path file) {
        return ConfigFile.versioned(ConfigFile.read(file)).expect(KEYS);
    }

    static OptionalDouble rateHz(Table provenance) {
        return provenance.has(RATE)
                ? OptionalDouble.of(provenance.get(RATE))
                : OptionalDouble.empty();
    }

    /** Refuses another rate than a provenance names, and returns the channels that it names. */
    static Plan.@Nullable MadeFor require(Table provenance, double rateHz) {
        if (provenance.has(RATE)
                && !(Math.abs(rateHz / provenance.get(RATE) - 1) <= ModelFile.RATE_TOLERANCE)) {
            throw new InputException(
                    provenance.file(),
                    "it was tuned for a sample rate of "
                            + plain(provenance.get(RATE))
                            + " Hz, not "
                            + plain(rateHz)
                            + " Hz",
                    "sample at that rate, or run tune on a recording at this one");
        }
        return provenance.has(CHANNELS)
                ? new Plan.MadeFor(provenance.file(), provenance.get(CHANNELS))
                : null;
    }
}
