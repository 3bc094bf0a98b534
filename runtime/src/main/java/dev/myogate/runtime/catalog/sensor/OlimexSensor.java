package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.sensor.boards.Olimex;
import dev.myogate.drivers.sensor.boards.OlimexFirmware;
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

/** The {@code olimex} source. */
final class OlimexSensor implements SourceType {
    private static final Key<Integer> BAUD = SerialBoards.BAUD.implying(Olimex.BAUD);
    private static final Key<Double> RATE = SensorKeys.RATE.byDefault(250);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "olimex",
                "Olimex's SHIELD-EKG-EMG",
                Keys.of(SensorKeys.PORT, BAUD, RATE).and(SensorKeys.SCALED));
    }

    @Override
    public SourcePlan plan(Table keys) {
        int baud = keys.get(BAUD);
        double rateHz = keys.get(RATE);
        SerialBoards.requireBaud(keys, baud, Olimex.FRAME_BYTES * rateHz);
        return SerialBoards.plan(keys, new Olimex(SensorKeys.wiring(keys), rateHz), List.of(baud));
    }

    @Override
    public List<Probe> probes() {
        return List.of(Probe.on(Attachment.SERIAL));
    }

    @Override
    public Optional<Emulation> emulation() {
        return Optional.of(new Emulation(OlimexFirmware::new, Olimex.BAUD));
    }
}
