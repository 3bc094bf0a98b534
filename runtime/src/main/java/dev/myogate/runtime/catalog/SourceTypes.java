package dev.myogate.runtime.catalog;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.sensor.Device;
import dev.myogate.drivers.sensor.simulator.Faults;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.stream.RealTimeSource;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.TypeTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every type of source. A new one is a {@link Source} or {@link Device} class and a line here. */
public final class SourceTypes {
    private static final int MIN_SIMULATED_HZ = 200;

    private static final TypeTable<Function<Table, SourcePlan>> TABLE =
            new TypeTable<Function<Table, SourcePlan>>(Keys.of("envelope"))
                    .add(
                            "simulator",
                            Keys.of("faults")
                                    .with("channels", 4L)
                                    .with("rate", 1000L)
                                    .with("seed", 1L),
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
                    .add("lines", LinesConfig.KEYS, LinesConfig::read)
                    .add("cyton", BoardConfigs.CYTON, BoardConfigs::cyton)
                    .add("bitalino", BoardConfigs.BITALINO, BoardConfigs::bitalino)
                    .add("chords", BoardConfigs.CHORDS, BoardConfigs::chords)
                    .add("spikerbox", BoardConfigs.SPIKERBOX, BoardConfigs::spikerBox)
                    .add("olimex", BoardConfigs.OLIMEX, BoardConfigs::olimex)
                    .add("myo", BoardConfigs.MYO, BoardConfigs::myo)
                    .add("npg-lite", BoardConfigs.NPG_LITE, BoardConfigs::npgLite)
                    .add("mcp3008", ChipConfigs.MCP, keys -> ChipConfigs.mcp(keys, 10))
                    .add("mcp3208", ChipConfigs.MCP, keys -> ChipConfigs.mcp(keys, 12))
                    .add("ads1115", ChipConfigs.ADS1X15, keys -> ChipConfigs.ads1x15(keys, 16))
                    .add("ads1015", ChipConfigs.ADS1X15, keys -> ChipConfigs.ads1x15(keys, 12))
                    .add("ads1299", ChipConfigs.ADS1299, ChipConfigs::ads1299)
                    .add("iio", ChipConfigs.IIO, ChipConfigs::iio);

    private SourceTypes() {}

    public static SourcePlan read(Table table) {
        Table keys = TABLE.complete(table);
        return TABLE.factory(keys).apply(keys);
    }

    private static SourcePlan simulator(Table keys) {
        Scenario scenario =
                Scenario.typical(
                        keys.number("rate", MIN_SIMULATED_HZ, StreamFormat.MAX_RATE_HZ),
                        keys.integer("channels", 1, StreamFormat.MAX_CHANNELS),
                        keys.integer("seed"));
        List<Faults.Fault> faults =
                keys.has("faults")
                        ? keys.tables("faults").stream()
                                .map(table -> fault(table, scenario))
                                .toList()
                        : List.of();
        return new SourcePlan(
                "simulator, "
                        + scenario.channels()
                        + (scenario.channels() == 1 ? " channel" : " channels"),
                ReadOptions.of(scenario.rateHz()),
                Double.NaN,
                keys.values(),
                () -> new RealTimeSource(new Faults(new Simulator(scenario), faults)));
    }

    private static Faults.Fault fault(Table table, Scenario scenario) {
        Table keys = table.expect(Keys.of("kind", "channel", "start", "length"));
        long from = keys.length("start", scenario.rateHz());
        return new Faults.Fault(
                keys.choice("kind", Faults.FaultKind.class),
                keys.has("channel") ? keys.integer("channel", 1, scenario.channels()) - 1 : -1,
                from,
                from + keys.length("length", scenario.rateHz()));
    }

    private static SourcePlan file(Table keys) {
        Path path = keys.path("path");
        Set<ReadOptions.Switch> switches =
                Stream.of(
                                ReadOptions.Switch.LENIENT,
                                ReadOptions.Switch.IGNORE_TIMES,
                                ReadOptions.Switch.WHOLE_RUN)
                        .filter(each -> keys.isOn(each.name().toLowerCase(Locale.ROOT)))
                        .collect(Collectors.toSet());
        ReadOptions options =
                new ReadOptions(
                        keys.has("rate") ? DeviceKeys.rate(keys) : Double.NaN,
                        Double.NaN,
                        keys.has("channels") ? keys.texts("channels") : List.of(),
                        keys.textOrEmpty("delimiter"),
                        keys.textOrEmpty("encoding"),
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
}
