package dev.myogate.runtime.catalog;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.sensor.Device;
import dev.myogate.drivers.sensor.Supervisor;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** The keys that sensors share. */
final class DeviceKeys {
    static final Keys INPUTS = Keys.of("channels", "inputs", "invert");

    /** For a converter whose volts depend on how it is wired. */
    static final Keys SCALED = INPUTS.and(Keys.of("reference", "gain", "offset"));

    private static final int BITS_PER_BYTE = 10;

    private DeviceKeys() {}

    static double rate(Table keys) {
        return keys.number("rate", StreamFormat.MIN_RATE_HZ, StreamFormat.MAX_RATE_HZ);
    }

    /** Reads {@code channels}, which is a count or a list of names, and the keys beside it. */
    static Wiring wiring(Table keys) {
        boolean counted = keys.values().get("channels") instanceof Number;
        List<String> names = keys.has("channels") && !counted ? keys.texts("channels") : List.of();
        if (!Channel.areUsableNames(names)) {
            throw keys.error(
                    "channels", "these names do not tell the channels apart", Channel.NAMING_RULE);
        }
        return new Wiring(
                keys.has("inputs") ? keys.integers("inputs") : List.of(),
                counted ? keys.integer("channels", 1, StreamFormat.MAX_CHANNELS) : names.size(),
                names,
                keys.has("reference") ? keys.number("reference", 1e-3, 100) : Double.NaN,
                keys.has("gain") ? keys.number("gain", 1e-3, 1e6) : Double.NaN,
                keys.has("offset") ? keys.number("offset", -100, 100) : 0,
                keys.isOn("invert"),
                keys.file() + ": " + keys.name());
    }

    static int baud(Table keys, int usual) {
        return keys.has("baud") ? keys.integer("baud", 300, 12_000_000) : usual;
    }

    static void requireBaud(Table keys, int baud, double bytesPerSecond) {
        if (BITS_PER_BYTE * bytesPerSecond > baud) {
            throw keys.error(
                    "baud",
                    "this rate and these channels need "
                            + (long) (BITS_PER_BYTE * bytesPerSecond)
                            + " baud at least, and the port has "
                            + baud,
                    "raise the baud rate on both sides, or lower the rate or the channels");
        }
    }

    /** Returns the table with its port made absolute. */
    static Table located(Table keys) {
        return keys.has("port") ? keys.with("port", keys.path("port").toString()) : keys;
    }

    /** Returns the plan for a device. Making one checks the config, and opens nothing. */
    static SourcePlan plan(Table keys, Supplier<Device> maker) {
        Device device = maker.get();
        String type = keys.text("type");
        return new SourcePlan(
                device.name().toLowerCase(Locale.ROOT).startsWith(type)
                        ? device.name()
                        : type + " on " + device.name(),
                ReadOptions.of(device.rateHz()),
                Double.NaN,
                located(keys).values(),
                () -> new Supervisor(maker.get(), Clock.SYSTEM));
    }
}
