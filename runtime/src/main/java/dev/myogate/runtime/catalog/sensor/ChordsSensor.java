package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.sensor.boards.Chords;
import dev.myogate.drivers.sensor.boards.ChordsFirmware;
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

/** The {@code chords} source. */
final class ChordsSensor implements SourceType {
    private static final Key<Integer> BAUD =
            SerialBoards.BAUD.optional(Chords.BAUDS.get(0) + ", then " + Chords.BAUDS.get(1));

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "chords",
                "An Arduino or the like with Upside Down Labs' Chords firmware",
                Keys.of(SensorKeys.PORT, BAUD).and(SensorKeys.SCALED));
    }

    @Override
    public SourcePlan plan(Table keys) {
        return SerialBoards.plan(
                        keys,
                        new Chords(SensorKeys.wiring(keys)),
                        keys.has(BAUD) ? List.of(keys.get(BAUD)) : Chords.BAUDS)
                .withRateUnknown();
    }

    @Override
    public List<Probe> probes() {
        return List.of(Probe.on(Attachment.SERIAL));
    }

    @Override
    public Optional<Emulation> emulation() {
        return Optional.of(new Emulation(ChordsFirmware::new, Chords.BAUDS.get(0)));
    }
}
