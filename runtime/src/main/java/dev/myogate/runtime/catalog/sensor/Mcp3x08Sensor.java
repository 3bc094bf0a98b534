package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.sensor.adc.Mcp3x08;
import dev.myogate.drivers.sensor.discover.Attachment;
import dev.myogate.drivers.sensor.discover.Probe;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;

/** The {@code mcp3008} and {@code mcp3208} sources. */
final class Mcp3x08Sensor implements SourceType {
    private static final Key<Double> RATE =
            SensorKeys.RATE
                    .limitedTo("no faster than the clock and the channels allow")
                    .byDefault(1000);
    private static final Key<Boolean> DIFFERENTIAL =
            Key.flag(
                            "differential",
                            "Whether each input is measured against the other of its pair, and not against ground")
                    .byDefault(false);

    private final String name;
    private final int bits;
    private final Key<Integer> clock;

    Mcp3x08Sensor(String name, int bits) {
        this.name = name;
        this.bits = bits;
        clock = BusChips.clock(1_000_000, bits == 10 ? 3_600_000 : 2_000_000);
    }

    @Override
    public PartSpec spec() {
        return new PartSpec(
                name,
                "Microchip's converter of " + bits + " bits and 8 inputs, on SPI",
                Keys.of(BusChips.SPI_BUS, BusChips.CHIP_SELECT, clock, RATE, DIFFERENTIAL)
                        .and(SensorKeys.SCALED));
    }

    @Override
    public SourcePlan plan(Table keys) {
        Mcp3x08 chip =
                new Mcp3x08(
                        bits,
                        BusChips.place(keys, clock),
                        SensorKeys.wiring(keys),
                        keys.get(RATE),
                        keys.get(DIFFERENTIAL));
        BusChips.requireRate(
                keys, chip, BusChips.MAX_DUTY / chip.frameSeconds(), "read fewer channels");
        return BusChips.paced(keys, chip);
    }

    @Override
    public List<Probe> probes() {
        return List.of(Probe.on(Attachment.SPI));
    }
}
