package dev.myogate.runtime.config;

import dev.myogate.drivers.Channel;
import dev.myogate.drivers.RealTimeSource;
import dev.myogate.drivers.Scale;
import dev.myogate.drivers.Source;
import dev.myogate.drivers.StreamFormat;
import dev.myogate.drivers.files.ReadOptions;
import dev.myogate.drivers.formats.Formats;
import dev.myogate.drivers.serial.LinesSource;
import dev.myogate.drivers.serial.SerialLink;
import dev.myogate.drivers.simulator.Scenario;
import dev.myogate.drivers.simulator.Simulator;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every type of source. A new one is a {@link Source} class and a line here. */
final class SourceTypes {
    private static final TypeTable<Function<Table, SourcePlan>> TABLE =
            new TypeTable<Function<Table, SourcePlan>>(Keys.of())
                    .add(
                            "simulator",
                            Keys.of().with("channels", 4L).with("rate", 1000L).with("seed", 1L),
                            SourceTypes::simulator)
                    .add(
                            "file",
                            Keys.of(
                                    "path",
                                    "rate",
                                    "channels",
                                    "delimiter",
                                    "encoding",
                                    "lenient",
                                    "ignore_times",
                                    "whole_run"),
                            SourceTypes::file)
                    .add(
                            "lines",
                            Keys.of("port", "rate", "bits", "full_scale", "channels", "unit")
                                    .with("baud", 115_200L),
                            SourceTypes::lines);

    private static final int MIN_SIMULATED_HZ = 200;

    /**
     * Room for a sketch that sums or scales its readings; beyond it, two lines have run together.
     */
    private static final int COUNT_HEADROOM = 16;

    private static final double VALUE_HEADROOM = 1.5;

    private SourceTypes() {}

    static SourcePlan read(Table table) {
        return TABLE.factory(TABLE.complete(table)).apply(TABLE.complete(table));
    }

    private static SourcePlan simulator(Table keys) {
        Scenario scenario =
                Scenario.typical(
                        keys.number("rate", MIN_SIMULATED_HZ, StreamFormat.MAX_RATE_HZ),
                        keys.integer("channels", 1, StreamFormat.MAX_CHANNELS),
                        keys.integer("seed"));
        return new SourcePlan(
                "simulator, "
                        + scenario.channels()
                        + (scenario.channels() == 1 ? " channel" : " channels"),
                ReadOptions.of(scenario.rateHz()),
                Double.NaN,
                keys.values(),
                () -> new RealTimeSource(new Simulator(scenario)));
    }

    private static SourcePlan file(Table keys) {
        Path path = keys.path("path");
        Set<ReadOptions.Switch> switches =
                Stream.of(
                                ReadOptions.Switch.LENIENT,
                                ReadOptions.Switch.IGNORE_TIMES,
                                ReadOptions.Switch.WHOLE_RUN)
                        .filter(each -> keys.has(keyOf(each)) && keys.flag(keyOf(each)))
                        .collect(Collectors.toSet());
        ReadOptions options =
                new ReadOptions(
                        keys.has("rate") ? rate(keys) : Double.NaN,
                        Double.NaN,
                        keys.has("channels") ? keys.texts("channels") : List.of(),
                        keys.has("delimiter") ? keys.text("delimiter") : "",
                        keys.has("encoding") ? keys.text("encoding") : "",
                        switches,
                        key -> "source." + key,
                        share -> {});
        return new SourcePlan(
                "file " + path,
                options,
                Double.NaN,
                keys.with("path", path.toString()).values(),
                () -> new RealTimeSource(Formats.logNotes(path, Formats.open(path, options))));
    }

    private static String keyOf(ReadOptions.Switch option) {
        return option.name().toLowerCase(Locale.ROOT);
    }

    private static SourcePlan lines(Table keys) {
        String port = keys.path("port").toString();
        int baud = keys.integer("baud", 300, 12_000_000);
        double rateHz = rate(keys);
        boolean counts = keys.has("bits");
        if (counts == keys.has("full_scale")) {
            throw keys.error(
                    "bits",
                    "exactly one of bits and full_scale is needed",
                    "give the ADC's bits (10 on an Arduino UNO), or the largest value printed as full_scale");
        }
        double fullScale =
                counts
                        ? Math.scalb(1.0, keys.integer("bits", 1, 32))
                        : keys.number("full_scale", 1e-12, 1e12);
        // Converters of 24 bits give signed counts, which just fit.
        Scale scale =
                counts
                        ? new Scale(Math.max(1, fullScale / (1 << 24)), 0)
                        : Scale.decimal(VALUE_HEADROOM * fullScale);
        String unit = keys.has("unit") ? keys.text("unit") : counts ? "count" : "";
        LinesSource.Settings settings =
                new LinesSource.Settings(
                        rateHz,
                        names(keys),
                        unit,
                        fullScale,
                        scale,
                        counts ? COUNT_HEADROOM * fullScale : StreamFormat.MAX_MAGNITUDE);
        return new SourcePlan(
                "lines on " + port + " at " + baud + " baud",
                ReadOptions.of(rateHz),
                fullScale,
                keys.with("port", port).values(),
                () -> new LinesSource(new SerialLink(port, baud), settings));
    }

    private static double rate(Table keys) {
        return keys.number("rate", StreamFormat.MIN_RATE_HZ, StreamFormat.MAX_RATE_HZ);
    }

    /** Reads {@code channels}, which is a count or a list of names. */
    private static List<String> names(Table keys) {
        if (keys.values().get("channels") instanceof Number) {
            return IntStream.range(0, keys.integer("channels", 1, StreamFormat.MAX_CHANNELS))
                    .mapToObj(Channel::defaultName)
                    .toList();
        }
        List<String> names = keys.has("channels") ? keys.texts("channels") : List.of();
        if (!Channel.areUsableNames(names)) {
            throw keys.error(
                    "channels", "these names do not tell the channels apart", Channel.NAMING_RULE);
        }
        return names;
    }
}
