package dev.myogate.runtime.catalog.sensor;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.sensor.adc.Buses;
import dev.myogate.drivers.sensor.adc.Chip;
import dev.myogate.drivers.sensor.adc.ChipDevice;
import dev.myogate.drivers.sensor.adc.Deadlines;
import dev.myogate.drivers.sensor.adc.Pi4jBuses;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Table;

/** What the converters on the gateway's own SPI and I2C buses share. */
final class BusChips {
    static final Key<Integer> SPI_BUS =
            Key.whole("bus", new Range(0, 6), "The SPI bus: B in `/dev/spidevB.C`").byDefault(0);
    static final Key<Integer> CHIP_SELECT =
            Key.whole("chip_select", new Range(0, 2), "The chip select: C in `/dev/spidevB.C`")
                    .byDefault(0);

    /** The share of each period that reading may take, since Linux needs the rest to be on time. */
    static final double MAX_DUTY = 0.7;

    private BusChips() {}

    static Key<Integer> clock(int usualHz, int maxHz) {
        return Key.whole("clock", new Range(10_000, maxHz), "The SPI clock")
                .in("Hz")
                .byDefault(usualHz);
    }

    static Buses.SpiPlace place(Table keys, Key<Integer> clock) {
        return new Buses.SpiPlace(keys.get(SPI_BUS), keys.get(CHIP_SELECT), keys.get(clock));
    }

    static void requireRate(Table keys, Chip chip, double maxRateHz, String other) {
        StreamFormat format = chip.selection().format();
        if (format.rateHz() > maxRateHz) {
            throw keys.error(
                    SensorKeys.RATE,
                    plain(format.rateHz())
                            + " Hz on "
                            + format.width()
                            + (format.width() == 1 ? " channel" : " channels")
                            + " is more than this chip can be read at",
                    "set it to " + (int) maxRateHz + " or less, or " + other);
        }
    }

    /** Returns the plan for a chip that is read on the host's clock. */
    static SourcePlan paced(Table keys, Chip chip) {
        return SensorKeys.plan(
                keys,
                () ->
                        new ChipDevice(
                                chip,
                                new Pi4jBuses(),
                                new Deadlines(keys.get(SensorKeys.RATE), Clock.SYSTEM),
                                Clock.SYSTEM));
    }
}
