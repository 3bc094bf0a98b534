package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.sensor.boards.SpikerBox;
import dev.myogate.drivers.sensor.boards.SpikerShieldFirmware;
import dev.myogate.drivers.sensor.discover.Attachment;
import dev.myogate.drivers.sensor.discover.Probe;
import dev.myogate.drivers.sensor.emulate.Emulation;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The {@code spikerbox} source. */
final class SpikerBoxSensor implements SourceType {
    private static final Key<SpikerBox.SpikerBoxModel> MODEL =
            Key.choice("model", SpikerBox.SpikerBoxModel.class, "Which product it is")
                    .byDefault("shield");
    private static final Key<Integer> BAUD = SerialBoards.BAUD.optional("the model's");
    private static final Key<Double> RATE = SensorKeys.RATE.optional("the model's");

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "spikerbox",
                "Backyard Brains' SpikerShield, or a serial SpikerBox",
                Keys.of(SensorKeys.PORT, MODEL, BAUD, RATE).and(SensorKeys.SCALED));
    }

    @Override
    public SourcePlan plan(Table keys) {
        SpikerBox.SpikerBoxModel model = keys.get(MODEL);
        SpikerBox board = new SpikerBox(SensorKeys.wiring(keys), model, keys.get(RATE, Double.NaN));
        int baud = keys.get(BAUD, model.baud());
        // The other models have USB of their own, or one channel.
        if (model == SpikerBox.SpikerBoxModel.SHIELD) {
            SerialBoards.requireBaud(keys, baud, board.bytesPerSecond());
        }
        return SerialBoards.plan(keys, board, List.of(baud));
    }

    @Override
    public List<Probe> probes() {
        return List.of(
                Probe.usb("2e73:0006").suggesting(Map.of("model", "pro")),
                Probe.usb("2e73:0004").suggesting(Map.of("model", "human")),
                Probe.on(Attachment.SERIAL));
    }

    @Override
    public Optional<Emulation> emulation() {
        return Optional.of(
                new Emulation(SpikerShieldFirmware::new, SpikerBox.SpikerBoxModel.SHIELD.baud()));
    }
}
