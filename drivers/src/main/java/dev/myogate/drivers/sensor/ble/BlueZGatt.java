package dev.myogate.drivers.sensor.ble;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.drivers.support.Waiter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Predicate;
import org.freedesktop.dbus.interfaces.Properties.PropertiesChanged;
import org.freedesktop.dbus.types.Variant;
import org.jspecify.annotations.Nullable;

/** A GATT connection through BlueZ. */
public final class BlueZGatt implements Gatt {
    private static final long SCAN_MILLIS = 10_000,
            CONNECT_MILLIS = 15_000,
            RESOLVE_MILLIS = 10_000,
            LOOK_MILLIS = 50;
    private static final int MAX_WAITING = 8192;

    private final String busAddress;
    private Target target;
    private @Nullable GattConnection session;

    public BlueZGatt(String busAddress, Target target) {
        this.busAddress = busAddress;
        this.target = target;
    }

    @Override
    public String name() {
        return target.kind() + (target.wanted().isEmpty() ? "" : " " + target.wanted());
    }

    @Override
    public void connect(Waiter waiter) {
        GattConnection opened = new GattConnection(new BlueZ(busAddress, waiter));
        session = opened;
        // BlueZ remembers devices that have gone, so by name only one in range will do.
        Predicate<Target.Seen> usable =
                seen ->
                        target.matches(seen)
                                && (seen.inRange()
                                        || seen.address().equalsIgnoreCase(target.wanted()));
        Target.Seen device =
                opened.bluez.scan(usable, SCAN_MILLIS).stream()
                        .filter(usable)
                        .findFirst()
                        .orElseThrow(
                                () ->
                                        new DeviceException(
                                                "no such device is in range",
                                                "switch it on, disconnect it from any phone, and see myogate devices"));
        opened.connect(device.path(), waiter);
        // After a drop, someone else's board of the same kind must not take its place.
        target = target.named(device.address());
    }

    @Override
    public boolean notifies(String uuid) {
        return BlueZ.texts(session().properties(uuid), "Flags").contains("notify");
    }

    @Override
    public void subscribe(String uuid) {
        session()
                .bluez
                .call(
                        session().path(uuid),
                        BlueZApi.Characteristic.class,
                        BlueZ.CALL_MILLIS,
                        BlueZApi.Characteristic::StartNotify);
    }

    @Override
    public void write(String uuid, byte[] value) {
        String type =
                BlueZ.texts(session().properties(uuid), "Flags").contains("write")
                        ? "request"
                        : "command";
        session()
                .bluez
                .call(
                        session().path(uuid),
                        BlueZApi.Characteristic.class,
                        BlueZ.CALL_MILLIS,
                        each -> each.WriteValue(value, Map.of("type", new Variant<>(type))));
    }

    @Override
    public @Nullable Notification poll() {
        session().bluez.requireHandlerSound();
        boolean gone = session().dropped || !session().bluez.isConnected();
        Notification next = session().waiting.poll();
        if (next == null && gone) {
            throw DeviceException.lost("bring the board closer, and check its battery");
        }
        return next;
    }

    private GattConnection session() {
        return requireNonNull(session, "not connected");
    }

    @Override
    public void hurry() {
        if (session != null) {
            session.bluez.hurry();
        }
    }

    @Override
    public void disconnect() {
        GattConnection closing = session;
        session = null;
        if (closing != null) {
            closing.bluez.hurry();
            if (!closing.device.isEmpty()) {
                Quietly.run(
                        () ->
                                closing.bluez.call(
                                        closing.device,
                                        BlueZApi.Peripheral.class,
                                        BlueZ.CALL_MILLIS,
                                        BlueZApi.Peripheral::Disconnect));
            }
            closing.bluez.close();
        }
    }

    /** One attempt's state. Its handler runs on the bus's thread. */
    private static final class GattConnection {
        final BlueZ bluez;
        final BlockingQueue<Notification> waiting = new ArrayBlockingQueue<>(MAX_WAITING);
        volatile String device = "";
        volatile boolean dropped;
        private volatile Map<String, Map<String, Variant<?>>> characteristics = Map.of();

        GattConnection(BlueZ bluez) {
            this.bluez = bluez;
        }

        void connect(String path, Waiter waiter) {
            device = path;
            bluez.listen(this::changed);
            if (!is("Connected")) {
                bluez.call(
                        path,
                        BlueZApi.Peripheral.class,
                        CONNECT_MILLIS,
                        BlueZApi.Peripheral::Connect);
            }
            for (long waited = 0; !is("ServicesResolved"); waited += LOOK_MILLIS) {
                bluez.requireHandlerSound();
                if (waited > RESOLVE_MILLIS || dropped) {
                    throw DeviceException.lost("bring the board closer, and check its battery");
                }
                waiter.pause(LOOK_MILLIS);
            }
            Map<String, Map<String, Variant<?>>> own = bluez.objects(BlueZApi.CHARACTERISTIC);
            own.keySet().removeIf(each -> !each.startsWith(path + "/"));
            characteristics = own;
        }

        private boolean is(String property) {
            return BlueZ.text(
                            bluez.objects(BlueZApi.DEVICE).getOrDefault(device, Map.of()), property)
                    .equals("true");
        }

        private void changed(PropertiesChanged signal) {
            Map<String, Variant<?>> changes = signal.getPropertiesChanged();
            Map<String, Variant<?>> characteristic = characteristics.get(signal.getPath());
            Variant<?> value = changes.get("Value");
            if (characteristic != null && value != null) {
                // One that finds no room is a loss like any other, which a counter shows.
                boolean unused =
                        waiting.offer(
                                new Notification(
                                        BlueZ.text(characteristic, "UUID").toLowerCase(Locale.ROOT),
                                        bytes(value.getValue())));
            } else if (signal.getPath().equals(device)
                    && BlueZ.text(changes, "Connected").equals("false")) {
                dropped = true;
            }
        }

        /** The library gives an array of bytes as a list, or as an array. */
        private static byte[] bytes(Object value) {
            if (!(value instanceof List<?> list)) {
                return value instanceof byte[] array ? array : Link.NOTHING;
            }
            byte[] bytes = new byte[list.size()];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = list.get(i) instanceof Number number ? number.byteValue() : 0;
            }
            return bytes;
        }

        String path(String uuid) {
            return characteristics.entrySet().stream()
                    .filter(each -> BlueZ.text(each.getValue(), "UUID").equalsIgnoreCase(uuid))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElseThrow(
                            () ->
                                    new DeviceException(
                                            "the device has no characteristic " + uuid,
                                            "check that source.type and source.device name the same board"));
        }

        Map<String, Variant<?>> properties(String uuid) {
            return requireNonNull(characteristics.get(path(uuid)));
        }
    }
}
