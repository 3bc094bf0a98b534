package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.sensor.Device;
import dev.myogate.drivers.sensor.Supervisor;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartList;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** The keys that sensors share. */
final class SensorKeys {
    static final Key<List<Integer>> INPUTS =
            Key.of(
                            "inputs",
                            new ValueType.WholeNumberList(),
                            "Which inputs are read, by the device's own numbers")
                    .optional("the device's usual ones");
    static final Key<ValueType.NamedCount> CHANNELS =
            Key.of(
                            "channels",
                            new ValueType.CountOrNames(new Range(1, StreamFormat.MAX_CHANNELS)),
                            "How many channels there are, or their names. Without `inputs`, they are the first inputs")
                    .optional("the device's own");
    static final Key<Boolean> INVERT = Key.flag("invert", "Reverses the polarity").implying(false);
    static final Key<Double> REFERENCE =
            Key.number(
                            "reference",
                            new Range(1e-3, 100),
                            "The converter's reference. It turns counts into millivolts at the pin")
                    .in("V")
                    .optional();
    static final Key<Double> GAIN =
            Key.number(
                            "gain",
                            new Range(1e-3, 1e6),
                            "The amplifier's gain. With it, values are microvolts at the electrodes")
                    .optional();
    static final Key<Double> OFFSET =
            Key.number("offset", new Range(-100, 100), "The amplifier's output at rest")
                    .in("V")
                    .implying(0);
    static final Key<Double> RATE =
            Key.number(
                            "rate",
                            new Range(StreamFormat.MIN_RATE_HZ, StreamFormat.MAX_RATE_HZ),
                            "The sample rate of each channel")
                    .in("Hz");
    static final Key<Path> PORT = Key.path("port", "The serial port, on USB or Bluetooth Classic");

    /** For a board that fixes its own scale. */
    static final Keys SELECTION = Keys.of(INPUTS, CHANNELS, INVERT);

    /** For a converter whose volts depend on how it is wired. */
    static final Keys SCALED = SELECTION.and(REFERENCE, GAIN, OFFSET);

    private SensorKeys() {}

    /** Reads those of the selection and scaling keys that a table has. */
    static Wiring wiring(Table keys) {
        ValueType.NamedCount channels = keys.get(CHANNELS, new ValueType.NamedCount(0, List.of()));
        if (!Channel.areUsableNames(channels.names())) {
            throw keys.error(
                    CHANNELS, "these names do not tell the channels apart", Channel.NAMING_RULE);
        }
        return new Wiring(
                keys.get(INPUTS, List.of()),
                channels.count(),
                channels.names(),
                keys.get(REFERENCE, Double.NaN),
                keys.get(GAIN, Double.NaN),
                keys.get(OFFSET),
                keys.get(INVERT),
                keys.file() + ": " + keys.name());
    }

    /** Returns the plan for a device. Making one checks the config, and opens nothing. */
    static SourcePlan plan(Table keys, Supplier<Device> maker) {
        Device device = maker.get();
        String type = keys.get(PartList.TYPE);
        return new SourcePlan(
                device.name().toLowerCase(Locale.ROOT).startsWith(type)
                        ? device.name()
                        : type + " on " + device.name(),
                ReadOptions.of(device.rateHz()),
                Double.NaN,
                keys.located(PORT).values(),
                () -> new Supervisor(maker.get(), Clock.SYSTEM));
    }
}
