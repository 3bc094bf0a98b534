package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.sensor.boards.Bitalino;
import dev.myogate.drivers.sensor.boards.BitalinoFirmware;
import dev.myogate.drivers.sensor.discover.Attachment;
import dev.myogate.drivers.sensor.discover.Probe;
import dev.myogate.drivers.sensor.emulate.Emulation;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;
import java.util.Optional;

/** The {@code bitalino} source. */
final class BitalinoSensor implements SourceType {
    private static final Key<Integer> RATE =
            Key.oneOf("rate", Bitalino.RATES_HZ.subList(1, 4), SensorKeys.RATE.help())
                    .in("Hz")
                    .byDefault(1000);
    private static final Key<Double> GAIN =
            Key.of(
                            "gain",
                            SensorKeys.GAIN.type(),
                            "The sensor's gain. The default is that of its EMG sensor")
                    .implying(Bitalino.EMG_SENSOR_GAIN);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "bitalino",
                "A BITalino (r)evolution, on a UART or over Bluetooth Classic",
                Keys.of(SensorKeys.PORT, RATE, GAIN).and(SensorKeys.SELECTION));
    }

    @Override
    public SourcePlan plan(Table keys) {
        return SerialBoards.plan(
                keys,
                new Bitalino(SensorKeys.wiring(keys), keys.get(RATE)),
                List.of(Bitalino.BAUD));
    }

    @Override
    public List<Probe> probes() {
        return List.of(Probe.on(Attachment.RFCOMM));
    }

    @Override
    public Optional<Emulation> emulation() {
        return Optional.of(new Emulation(BitalinoFirmware::new, Bitalino.BAUD));
    }
}
