package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.sensor.ble.Myo;
import dev.myogate.drivers.sensor.discover.Probe;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;

/** The {@code myo} source. */
final class MyoSensor implements SourceType {
    private static final Key<Boolean> FILTERED =
            Key.flag("filtered", "Whether the armband filters the signal itself").byDefault(true);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "myo",
                "Thalmic's Myo armband, over BLE",
                Keys.of(BleBoards.DEVICE, FILTERED).and(SensorKeys.SELECTION));
    }

    @Override
    public SourcePlan plan(Table keys) {
        return BleBoards.plan(
                keys, Myo.TARGET, () -> new Myo(SensorKeys.wiring(keys), keys.get(FILTERED)));
    }

    @Override
    public List<Probe> probes() {
        return List.of(Probe.ble(Myo.TARGET));
    }
}
