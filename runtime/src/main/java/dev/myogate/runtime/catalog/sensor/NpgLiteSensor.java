package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.sensor.ble.NpgLite;
import dev.myogate.drivers.sensor.discover.Probe;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.List;

/** The {@code npg-lite} source. */
final class NpgLiteSensor implements SourceType {

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "npg-lite",
                "Upside Down Labs' NPG-Lite, over BLE",
                Keys.of(BleBoards.DEVICE).and(SensorKeys.SCALED));
    }

    @Override
    public SourcePlan plan(Table keys) {
        return BleBoards.plan(keys, NpgLite.TARGET, () -> new NpgLite(SensorKeys.wiring(keys)));
    }

    @Override
    public List<Probe> probes() {
        return List.of(Probe.ble(NpgLite.TARGET));
    }
}
