package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.sensor.ble.BlueZ;
import dev.myogate.drivers.sensor.ble.BlueZGatt;
import dev.myogate.drivers.sensor.ble.GattBoard;
import dev.myogate.drivers.sensor.ble.GattDevice;
import dev.myogate.drivers.sensor.ble.Target;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Table;
import java.util.function.Supplier;

/** What the boards with a GATT protocol of their own share. */
final class BleBoards {
    static final Key<String> DEVICE =
            Key.text("device", "The board's address, or the start of its name")
                    .optional("the first of its kind");

    private BleBoards() {}

    static SourcePlan plan(Table keys, Target kind, Supplier<GattBoard> board) {
        return SensorKeys.plan(
                keys,
                () ->
                        new GattDevice(
                                board.get(),
                                new BlueZGatt(BlueZ.systemBus(), kind.named(keys.get(DEVICE, ""))),
                                Clock.SYSTEM));
    }
}
