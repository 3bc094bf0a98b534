package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.sensor.adc.Ads1x15;
import dev.myogate.drivers.sensor.discover.Attachment;
import dev.myogate.drivers.sensor.discover.Probe;
import dev.myogate.drivers.support.Clock;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;

/** The {@code ads1115} and {@code ads1015} sources. */
final class Ads1x15Sensor implements SourceType {
    private static final Key<Integer> BUS =
            Key.whole("bus", new Range(0, 999), "The I2C bus: N in `/dev/i2c-N`").byDefault(1);
    private static final Key<Integer> ADDRESS =
            Key.whole(
                            "address",
                            new Range(0x48, 0x4B),
                            "The chip's address: 0x48, which is 72, with ADDR at ground")
                    .byDefault(0x48);
    private static final Key<Double> RATE =
            SensorKeys.RATE
                    .limitedTo("no faster than the chip can convert the channels")
                    .byDefault(500);
    private static final Key<Double> RANGE =
            Key.oneOf("range", Ads1x15.RANGES_VOLTS, "The converter's full scale")
                    .in("V")
                    .byDefault(4.096);
    private static final Key<Boolean> DIFFERENTIAL =
            Key.flag("differential", "Whether the inputs 0 to 3 are A0-A1, A0-A3, A1-A3 and A2-A3")
                    .byDefault(false);

    private final String name;
    private final int bits;

    Ads1x15Sensor(String name, int bits) {
        this.name = name;
        this.bits = bits;
    }

    @Override
    public PartSpec spec() {
        return new PartSpec(
                name,
                "Texas Instruments' converter of " + bits + " bits and 4 inputs, on I2C",
                Keys.of(BUS, ADDRESS, RATE, RANGE, DIFFERENTIAL)
                        .and(SensorKeys.SELECTION)
                        .and(SensorKeys.GAIN, SensorKeys.OFFSET));
    }

    @Override
    public SourcePlan plan(Table keys) {
        Ads1x15 chip =
                new Ads1x15(
                        bits,
                        keys.get(BUS),
                        keys.get(ADDRESS),
                        keys.get(RANGE),
                        keys.get(DIFFERENTIAL),
                        SensorKeys.wiring(keys),
                        keys.get(RATE),
                        Clock.SYSTEM);
        BusChips.requireRate(
                keys, chip, chip.maxRateHz(), "use a chip with a converter for each channel");
        return BusChips.paced(keys, chip);
    }

    @Override
    public List<Probe> probes() {
        return List.of(Probe.on(Attachment.I2C));
    }
}
