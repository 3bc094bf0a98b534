package dev.myogate.runtime.catalog;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.sensor.adc.Ads1299;
import dev.myogate.drivers.sensor.adc.Ads1x15;
import dev.myogate.drivers.sensor.adc.Buses;
import dev.myogate.drivers.sensor.adc.Chip;
import dev.myogate.drivers.sensor.adc.ChipDevice;
import dev.myogate.drivers.sensor.adc.Deadlines;
import dev.myogate.drivers.sensor.adc.Mcp3x08;
import dev.myogate.drivers.sensor.adc.Pi4jBuses;
import dev.myogate.drivers.sensor.adc.ReadyLine;
import dev.myogate.drivers.sensor.iio.IioDevice;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Reads the {@code [source]} tables of converters on the board's own buses. */
final class ChipConfigs {
    private static final Keys SPI =
            Keys.of().with("bus", 0L).with("chip_select", 0L).with("rate", 1000L);
    private static final Keys AMPLIFIED = DeviceKeys.INPUTS.and(Keys.of("gain", "offset"));

    static final Keys MCP =
            DeviceKeys.SCALED.and(SPI).with("clock", 1_000_000L).with("differential", false);
    static final Keys ADS1X15 =
            AMPLIFIED
                    .with("bus", 1L)
                    .with("address", 0x48L)
                    .with("rate", 500L)
                    .with("range", 4.096)
                    .with("differential", false);
    static final Keys ADS1299 =
            DeviceKeys.INPUTS
                    .and(SPI)
                    .and(Keys.of("ready_pin"))
                    .with("clock", 2_000_000L)
                    .with("gain", 24L);
    static final Keys IIO = AMPLIFIED.and(Keys.of("device", "rate", "trigger"));

    /** The share of each period that reading may take, since Linux needs the rest to be on time. */
    private static final double MAX_DUTY = 0.7;

    private ChipConfigs() {}

    private static Buses.SpiPlace place(Table keys, int maxClockHz) {
        return new Buses.SpiPlace(
                keys.integer("bus", 0, 6),
                keys.integer("chip_select", 0, 2),
                keys.integer("clock", 10_000, maxClockHz));
    }

    private static void requireRate(Table keys, Chip chip, double maxRateHz, String other) {
        StreamFormat format = chip.selection().format();
        if (format.rateHz() > maxRateHz) {
            throw keys.error(
                    "rate",
                    plain(format.rateHz())
                            + " Hz on "
                            + format.width()
                            + (format.width() == 1 ? " channel" : " channels")
                            + " is more than this chip can be read at",
                    "set it to " + (int) maxRateHz + " or less, or " + other);
        }
    }

    private static SourcePlan paced(Table keys, Supplier<Chip> chip) {
        return DeviceKeys.plan(
                keys,
                () ->
                        new ChipDevice(
                                chip.get(),
                                new Pi4jBuses(),
                                new Deadlines(DeviceKeys.rate(keys), Clock.SYSTEM),
                                Clock.SYSTEM));
    }

    static SourcePlan mcp(Table keys, int bits) {
        Mcp3x08 chip =
                new Mcp3x08(
                        bits,
                        place(keys, bits == 10 ? 3_600_000 : 2_000_000),
                        DeviceKeys.wiring(keys),
                        DeviceKeys.rate(keys),
                        keys.flag("differential"));
        requireRate(keys, chip, MAX_DUTY / chip.frameSeconds(), "read fewer channels");
        return paced(keys, () -> chip);
    }

    static SourcePlan ads1x15(Table keys, int bits) {
        Ads1x15 chip =
                new Ads1x15(
                        bits,
                        keys.integer("bus", 0, 999),
                        keys.integer("address", 0x48, 0x4B),
                        keys.oneOf("range", Ads1x15.RANGES_VOLTS),
                        keys.flag("differential"),
                        DeviceKeys.wiring(keys),
                        DeviceKeys.rate(keys),
                        Clock.SYSTEM);
        requireRate(keys, chip, chip.maxRateHz(), "use a chip with a converter for each channel");
        return paced(keys, () -> chip);
    }

    static SourcePlan ads1299(Table keys) {
        if (!keys.has("ready_pin")) {
            throw keys.error(
                    "ready_pin",
                    "the key is missing",
                    "give the GPIO number that DRDY is wired to on a Pi, or \"none\" on a Jetson");
        }
        boolean polled = "none".equals(keys.values().get("ready_pin"));
        Ads1299 chip =
                new Ads1299(
                        place(keys, 4_000_000),
                        DeviceKeys.wiring(keys),
                        keys.oneOf("rate", Ads1299.RATES_HZ),
                        keys.oneOf("gain", Ads1299.GAINS),
                        polled);
        int fastest =
                Ads1299.RATES_HZ.stream()
                        .filter(rate -> rate <= MAX_DUTY / chip.frameSeconds())
                        .findFirst()
                        .orElseThrow(
                                () ->
                                        keys.error(
                                                "clock",
                                                "it is too slow for any of the chip's rates",
                                                "set it to 2000000"));
        requireRate(keys, chip, fastest, "use a microcontroller beside it");
        return polled
                ? paced(keys, () -> chip)
                : DeviceKeys.plan(
                        keys,
                        () ->
                                new ChipDevice(
                                        chip,
                                        new Pi4jBuses(),
                                        new ReadyLine(
                                                keys.integer("ready_pin", 0, 53), Clock.SYSTEM),
                                        Clock.SYSTEM));
    }

    static SourcePlan iio(Table keys) {
        return DeviceKeys.plan(
                keys,
                () ->
                        new IioDevice(
                                Path.of("/"),
                                keys.text("device"),
                                keys.textOrEmpty("trigger"),
                                DeviceKeys.rate(keys),
                                DeviceKeys.wiring(keys),
                                Clock.SYSTEM));
    }
}
