package dev.myogate.drivers.sensor.ble;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.freedesktop.dbus.DBusPath;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.interfaces.ObjectManager;
import org.freedesktop.dbus.interfaces.Properties.PropertiesChanged;
import org.freedesktop.dbus.types.Variant;

/** A stand-in for BlueZ with one device, on a private bus. The device is found only by a scan. */
final class FakeBlueZ implements AutoCloseable {
    static final String ADDRESS = "C4:11:22:33:44:55";

    private static final String ADAPTER = "/org/bluez/hci0";
    private static final String DEVICE = ADAPTER + "/dev_C4_11_22_33_44_55";

    final String busAddress;
    final List<String> writes = new CopyOnWriteArrayList<>();
    final Set<String> subscribed = java.util.concurrent.ConcurrentHashMap.newKeySet();
    volatile boolean hasAdapter = true;
    volatile boolean powered = true;
    volatile boolean connected;

    private final Process daemon;
    private final DBusConnection bus;
    private final Map<String, String> flags = new LinkedHashMap<>();
    private volatile boolean discovered;
    private volatile Map<String, Variant<?>> identity = Map.of();

    FakeBlueZ(Path folder) throws Exception {
        Needs.command("dbus-daemon");
        busAddress = "unix:path=" + folder.resolve("bus");
        Path config =
                Files.writeString(
                        folder.resolve("bus.conf"),
                        "<busconfig><listen>"
                                + busAddress
                                + "</listen><policy context='default'><allow own='*'/><allow send_destination='*'/><allow receive_sender='*'/></policy></busconfig>");
        daemon =
                new ProcessBuilder("dbus-daemon", "--config-file=" + config, "--print-address")
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
        assertThat(daemon.inputReader().readLine()).startsWith("unix:");
        bus =
                DBusConnectionBuilder.forAddress(busAddress)
                        .withShared(false)
                        .receivingThreadConfig()
                        .withMethodCallThreadCount(1)
                        .connectionConfig()
                        .build();
        bus.exportObject(new Root());
        bus.exportObject(new Radio());
        bus.exportObject(new Board());
        bus.requestBusName("org.bluez");
    }

    /** Gives the device its name, service and characteristics, each as "UUID flag". */
    void offer(String name, String service, String... characteristics) throws DBusException {
        identity =
                Map.of(
                        "Address",
                        new Variant<>(ADDRESS),
                        "Name",
                        new Variant<>(name),
                        "RSSI",
                        new Variant<>((short) -50),
                        "UUIDs",
                        new Variant<>(new String[] {service}));
        for (String characteristic : characteristics) {
            String uuid = characteristic.substring(0, 36);
            flags.put(uuid, characteristic.substring(37));
            bus.exportObject(new Value(uuid, pathOf(uuid)));
        }
    }

    void stopService() throws DBusException {
        bus.releaseBusName("org.bluez");
    }

    private String pathOf(String uuid) {
        return DEVICE + "/service0010/char00" + (11 + List.copyOf(flags.keySet()).indexOf(uuid));
    }

    void notify(String uuid, byte[] value) {
        assertThat(subscribed).contains(uuid);
        signal(pathOf(uuid), "org.bluez.GattCharacteristic1", "Value", value);
    }

    void drop() {
        connected = false;
        subscribed.clear();
        signal(DEVICE, "org.bluez.Device1", "Connected", false);
    }

    private void signal(String path, String type, String property, Object value) {
        try {
            bus.sendMessage(
                    new PropertiesChanged(
                            path, type, Map.of(property, new Variant<>(value)), List.of()));
        } catch (DBusException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() throws IOException {
        bus.close();
        daemon.destroy();
    }

    public final class Root implements ObjectManager {
        @Override
        public String getObjectPath() {
            return "/";
        }

        @Override
        public Map<DBusPath, Map<String, Map<String, Variant<?>>>> GetManagedObjects() {
            Map<DBusPath, Map<String, Map<String, Variant<?>>>> objects = new HashMap<>();
            if (hasAdapter) {
                objects.put(
                        new DBusPath(ADAPTER),
                        Map.of("org.bluez.Adapter1", Map.of("Powered", new Variant<>(powered))));
            }
            Map<String, Variant<?>> device = new HashMap<>(identity);
            device.putAll(
                    Map.of(
                            "Connected",
                            new Variant<>(connected),
                            "ServicesResolved",
                            new Variant<>(connected)));
            if (discovered) {
                objects.put(new DBusPath(DEVICE), Map.of("org.bluez.Device1", device));
            }
            if (connected) {
                flags.forEach(
                        (uuid, flag) ->
                                objects.put(
                                        new DBusPath(pathOf(uuid)),
                                        Map.of(
                                                "org.bluez.GattCharacteristic1",
                                                Map.of(
                                                        "UUID",
                                                        new Variant<>(uuid),
                                                        "Flags",
                                                        new Variant<>(new String[] {flag})))));
            }
            return objects;
        }
    }

    public final class Radio implements BlueZApi.Adapter {
        @Override
        public String getObjectPath() {
            return ADAPTER;
        }

        @Override
        public void SetDiscoveryFilter(Map<String, Variant<?>> filter) {
            assertThat(filter.get("Transport").getValue()).isEqualTo("le");
        }

        @Override
        public void StartDiscovery() {
            discovered = true;
        }

        @Override
        public void StopDiscovery() {}
    }

    public final class Board implements BlueZApi.Peripheral {
        @Override
        public String getObjectPath() {
            return DEVICE;
        }

        @Override
        public void Connect() {
            connected = true;
        }

        @Override
        public void Disconnect() {
            connected = false;
            subscribed.clear();
        }
    }

    public final class Value implements BlueZApi.Characteristic {
        private final String uuid;
        private final String path;

        Value(String uuid, String path) {
            this.uuid = uuid;
            this.path = path;
        }

        @Override
        public String getObjectPath() {
            return path;
        }

        @Override
        public void StartNotify() {
            subscribed.add(uuid);
        }

        @Override
        public void WriteValue(byte[] value, Map<String, Variant<?>> options) {
            if (!connected) {
                throw new DBusExecutionException("Not connected");
            }
            writes.add(
                    uuid.substring(0, 8)
                            + " "
                            + options.get("type").getValue()
                            + " "
                            + HexFormat.of().formatHex(value));
        }
    }
}
