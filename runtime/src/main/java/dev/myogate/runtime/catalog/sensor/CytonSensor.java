package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.sensor.adc.Ads1299;
import dev.myogate.drivers.sensor.boards.Cyton;
import dev.myogate.drivers.sensor.boards.CytonFirmware;
import dev.myogate.drivers.sensor.discover.Probe;
import dev.myogate.drivers.sensor.emulate.Emulation;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;
import java.util.Optional;

/** The {@code cyton} source. */
final class CytonSensor implements SourceType {
    private static final Key<Boolean> DAISY =
            Key.flag("daisy", "Whether the Daisy is used, which gives 16 inputs at half the rate")
                    .byDefault(false);
    private static final Key<Integer> GAIN =
            Key.oneOf("gain", Ads1299.GAINS, "The gain of the chip's amplifiers").byDefault(24);
    private static final Key<Boolean> BIPOLAR =
            Key.flag(
                            "bipolar",
                            "Whether each channel has its own pair of electrodes, and not SRB2 as one of them")
                    .byDefault(true);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "cyton",
                "OpenBCI's Cyton, with or without its Daisy, on its USB dongle",
                Keys.of(SensorKeys.PORT, DAISY, GAIN, BIPOLAR).and(SensorKeys.SELECTION));
    }

    @Override
    public SourcePlan plan(Table keys) {
        int gain = keys.get(GAIN);
        return SerialBoards.plan(
                keys,
                new Cyton(SensorKeys.wiring(keys), keys.get(DAISY), gain, keys.get(BIPOLAR)),
                List.of(Cyton.BAUD));
    }

    @Override
    public List<Probe> probes() {
        return List.of(Probe.usb("0403:6015").noting("a Cyton's dongle, or else a spikerbox"));
    }

    @Override
    public Optional<Emulation> emulation() {
        return Optional.of(new Emulation(CytonFirmware::new, Cyton.BAUD));
    }
}
