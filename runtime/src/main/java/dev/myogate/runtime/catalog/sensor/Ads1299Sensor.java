package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.sensor.adc.Ads1299;
import dev.myogate.drivers.sensor.adc.ChipDevice;
import dev.myogate.drivers.sensor.adc.Pi4jBuses;
import dev.myogate.drivers.sensor.adc.ReadyLine;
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

/** The {@code ads1299} source. */
final class Ads1299Sensor implements SourceType {
    private static final String NO_PIN = "none";

    private static final Key<Integer> READY_PIN =
            Key.whole(
                            "ready_pin",
                            new Range(0, 53),
                            "The GPIO number that DRDY is wired to on a Pi. `\"none\"`, for a Jetson, asks for each frame on the host's clock")
                    .or(NO_PIN);
    private static final Key<Integer> CLOCK = BusChips.clock(2_000_000, 4_000_000);
    private static final Key<Integer> RATE =
            Key.oneOf("rate", Ads1299.RATES_HZ, SensorKeys.RATE.help())
                    .in("Hz")
                    .limitedTo("no faster than the clock allows: up to 2000 with the default clock")
                    .byDefault(1000);
    private static final Key<Integer> GAIN =
            Key.oneOf("gain", Ads1299.GAINS, "The gain of the chip's amplifiers").byDefault(24);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "ads1299",
                "Texas Instruments' biopotential converter of 24 bits and 8 inputs, on SPI",
                Keys.of(READY_PIN, BusChips.SPI_BUS, BusChips.CHIP_SELECT, CLOCK, RATE, GAIN)
                        .and(SensorKeys.SELECTION));
    }

    @Override
    public SourcePlan plan(Table keys) {
        if (!keys.has(READY_PIN)) {
            throw keys.error(
                    READY_PIN,
                    "the key is missing",
                    "give the GPIO number that DRDY is wired to on a Pi, or \"none\" on a Jetson");
        }
        boolean polled = keys.holds(READY_PIN, NO_PIN);
        int gain = keys.get(GAIN);
        Ads1299 chip =
                new Ads1299(
                        BusChips.place(keys, CLOCK),
                        SensorKeys.wiring(keys),
                        keys.get(RATE),
                        gain,
                        polled);
        int fastest =
                Ads1299.RATES_HZ.stream()
                        .filter(rate -> rate <= BusChips.MAX_DUTY / chip.frameSeconds())
                        .findFirst()
                        .orElseThrow(
                                () ->
                                        keys.error(
                                                CLOCK,
                                                "it is too slow for any of the chip's rates",
                                                "set it to 2000000"));
        BusChips.requireRate(keys, chip, fastest, "use a microcontroller beside it");
        return polled
                ? BusChips.paced(keys, chip)
                : SensorKeys.plan(
                        keys,
                        () ->
                                new ChipDevice(
                                        chip,
                                        new Pi4jBuses(),
                                        new ReadyLine(keys.get(READY_PIN), Clock.SYSTEM),
                                        Clock.SYSTEM));
    }

    @Override
    public List<Probe> probes() {
        return List.of(Probe.on(Attachment.SPI));
    }
}
