package dev.myogate.runtime.catalog;

import dev.myogate.drivers.link.SerialLink;
import dev.myogate.drivers.sensor.adc.Ads1299;
import dev.myogate.drivers.sensor.ble.BlueZ;
import dev.myogate.drivers.sensor.ble.BlueZGatt;
import dev.myogate.drivers.sensor.ble.GattBoard;
import dev.myogate.drivers.sensor.ble.GattDevice;
import dev.myogate.drivers.sensor.ble.Myo;
import dev.myogate.drivers.sensor.ble.NpgLite;
import dev.myogate.drivers.sensor.ble.Target;
import dev.myogate.drivers.sensor.boards.Bitalino;
import dev.myogate.drivers.sensor.boards.Board;
import dev.myogate.drivers.sensor.boards.BoardDevice;
import dev.myogate.drivers.sensor.boards.Chords;
import dev.myogate.drivers.sensor.boards.Cyton;
import dev.myogate.drivers.sensor.boards.Olimex;
import dev.myogate.drivers.sensor.boards.SpikerBox;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Reads the {@code [source]} tables of serial and BLE boards. */
final class BoardConfigs {
    private static final Keys SERIAL = Keys.of("port", "baud");

    static final Keys CYTON =
            DeviceKeys.INPUTS
                    .and(Keys.of("port"))
                    .with("daisy", false)
                    .with("gain", 24L)
                    .with("bipolar", true);
    static final Keys BITALINO = DeviceKeys.INPUTS.and(Keys.of("port", "gain")).with("rate", 1000L);
    static final Keys CHORDS = DeviceKeys.SCALED.and(SERIAL);
    static final Keys SPIKERBOX =
            DeviceKeys.SCALED.and(SERIAL).and(Keys.of("rate")).with("model", "shield");
    static final Keys OLIMEX = DeviceKeys.SCALED.and(SERIAL).with("rate", 250L);
    static final Keys MYO = DeviceKeys.INPUTS.and(Keys.of("device")).with("filtered", true);
    static final Keys NPG_LITE = DeviceKeys.SCALED.and(Keys.of("device"));

    private BoardConfigs() {}

    private static SourcePlan serial(Table keys, Board board, List<Integer> bauds) {
        String port = keys.path("port").toString();
        return DeviceKeys.plan(
                keys, () -> new BoardDevice(board, new SerialLink(port, bauds), Clock.SYSTEM));
    }

    static SourcePlan cyton(Table keys) {
        return serial(
                keys,
                new Cyton(
                        DeviceKeys.wiring(keys),
                        keys.flag("daisy"),
                        keys.oneOf("gain", Ads1299.GAINS),
                        keys.flag("bipolar")),
                List.of(Cyton.BAUD));
    }

    static SourcePlan bitalino(Table keys) {
        return serial(
                keys,
                new Bitalino(
                        DeviceKeys.wiring(keys),
                        keys.oneOf("rate", Bitalino.RATES_HZ.subList(1, 4))),
                List.of(Bitalino.BAUD));
    }

    static SourcePlan chords(Table keys) {
        return serial(
                        keys,
                        new Chords(DeviceKeys.wiring(keys)),
                        keys.has("baud") ? List.of(DeviceKeys.baud(keys, 0)) : Chords.BAUDS)
                .withRateUnknown();
    }

    static SourcePlan spikerBox(Table keys) {
        List<String> names =
                Arrays.stream(SpikerBox.SpikerBoxModel.values())
                        .map(each -> each.name().toLowerCase(Locale.ROOT))
                        .toList();
        SpikerBox.SpikerBoxModel model =
                SpikerBox.SpikerBoxModel.valueOf(
                        keys.choice("model", names).toUpperCase(Locale.ROOT));
        SpikerBox board =
                new SpikerBox(
                        DeviceKeys.wiring(keys),
                        model,
                        keys.has("rate") ? DeviceKeys.rate(keys) : Double.NaN);
        int baud = DeviceKeys.baud(keys, model.baud());
        // The other models have USB of their own, or one channel.
        if (model == SpikerBox.SpikerBoxModel.SHIELD) {
            DeviceKeys.requireBaud(keys, baud, board.bytesPerSecond());
        }
        return serial(keys, board, List.of(baud));
    }

    static SourcePlan olimex(Table keys) {
        int baud = DeviceKeys.baud(keys, Olimex.BAUD);
        DeviceKeys.requireBaud(keys, baud, Olimex.FRAME_BYTES * DeviceKeys.rate(keys));
        return serial(
                keys, new Olimex(DeviceKeys.wiring(keys), DeviceKeys.rate(keys)), List.of(baud));
    }

    static SourcePlan myo(Table keys) {
        return wireless(
                keys, Myo.TARGET, () -> new Myo(DeviceKeys.wiring(keys), keys.flag("filtered")));
    }

    static SourcePlan npgLite(Table keys) {
        return wireless(keys, NpgLite.TARGET, () -> new NpgLite(DeviceKeys.wiring(keys)));
    }

    private static SourcePlan wireless(Table keys, Target kind, Supplier<GattBoard> board) {
        return DeviceKeys.plan(
                keys,
                () ->
                        new GattDevice(
                                board.get(),
                                new BlueZGatt(
                                        BlueZ.systemBus(), kind.named(keys.textOrEmpty("device"))),
                                Clock.SYSTEM));
    }
}
