package dev.myogate.drivers.sensor.ble;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.drivers.support.Waiter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.freedesktop.dbus.connections.impl.DBusConnection;
import org.freedesktop.dbus.connections.impl.DBusConnectionBuilder;
import org.freedesktop.dbus.exceptions.DBusException;
import org.freedesktop.dbus.exceptions.DBusExecutionException;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.interfaces.DBusSigHandler;
import org.freedesktop.dbus.interfaces.ObjectManager;
import org.freedesktop.dbus.interfaces.Properties.PropertiesChanged;
import org.freedesktop.dbus.types.Variant;
import org.jspecify.annotations.Nullable;

/**
 * A private connection to BlueZ. Closing it drops every handler, scan and subscription at once, so
 * a new one for each attempt can never double any. No call is waited for without a limit.
 */
public final class BlueZ implements AutoCloseable {
    static final long CALL_MILLIS = 5000;

    private static final long LOOK_MILLIS = 200;

    private final DBusConnection bus;
    private final ExecutorService calls =
            Executors.newCachedThreadPool(
                    task -> {
                        Thread thread = new Thread(task, "bluez");
                        thread.setDaemon(true);
                        return thread;
                    });
    private Waiter waiter;
    private long limitMillis = Long.MAX_VALUE;
    private volatile @Nullable Throwable handlerFailure;

    /** Connects to a bus, such as {@link #systemBus}. */
    public BlueZ(String busAddress, Waiter waiter) {
        this.waiter = waiter;
        try {
            DBusConnectionBuilder builder =
                    DBusConnectionBuilder.forAddress(busAddress).withShared(false);
            builder.transportConfig().withTimeout(1);
            // One thread for signals keeps notifications in their order.
            bus =
                    builder.receivingThreadConfig()
                            .withSignalThreadCount(1)
                            .withMethodCallThreadCount(1)
                            .connectionConfig()
                            .build();
        } catch (DBusException | RuntimeException e) {
            throw new DeviceException(
                    "the system's D-Bus cannot be reached",
                    "install and start dbus and bluez; in a container, mount /run/dbus");
        }
    }

    public static String systemBus() {
        return Objects.requireNonNullElse(
                System.getenv("DBUS_SYSTEM_BUS_ADDRESS"),
                "unix:path=/var/run/dbus/system_bus_socket");
    }

    /** From now on, waits only briefly, and also after a stop. */
    void hurry() {
        waiter = new Waiter(Clock.SYSTEM, () -> false);
        limitMillis = 200;
    }

    boolean isConnected() {
        return bus.isConnected();
    }

    /** The handler runs on the bus's thread. {@link #requireHandlerSound} tells of its failure. */
    void listen(DBusSigHandler<PropertiesChanged> handler) {
        DBusSigHandler<PropertiesChanged> watched =
                signal -> {
                    try {
                        handler.handle(signal);
                    } catch (RuntimeException | Error e) {
                        handlerFailure = e;
                    }
                };
        call(CALL_MILLIS, () -> bus.addSigHandler(PropertiesChanged.class, watched));
    }

    void requireHandlerSound() {
        Throwable failure = handlerFailure;
        if (failure != null) {
            throw new IllegalStateException("a Bluetooth signal could not be handled", failure);
        }
    }

    /** Calls a method of an object. */
    <T extends DBusInterface> void call(
            String path, Class<T> type, long millis, Consumer<T> method) {
        call(
                millis,
                () -> {
                    method.accept(bus.getRemoteObject(BlueZApi.BUS_NAME, path, type));
                    return path;
                });
    }

    private <T> T call(long millis, Callable<T> call) {
        Future<T> reply = calls.submit(call);
        if (!waiter.until(reply::isDone, Math.min(millis, limitMillis))) {
            throw new DeviceException(
                    "Bluetooth gave no answer in time",
                    "bring the board closer; if that goes on, restart the bluetooth service");
        }
        try {
            return reply.get();
        } catch (ExecutionException e) {
            throw explain(Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Waiter.Stopped();
        }
    }

    private static RuntimeException explain(Throwable failure) {
        if (failure instanceof Error
                || (failure instanceof RuntimeException
                        && !(failure instanceof DBusExecutionException))) {
            // Not the bus's answer but a fault of our own, which must keep its stack trace.
            return new IllegalStateException("a Bluetooth call failed", failure);
        }
        String type = failure.getClass().getSimpleName();
        if (type.contains("ServiceUnknown") || type.contains("NameHasNoOwner")) {
            return new DeviceException(
                    "the Bluetooth service is not running",
                    "install bluez, and run: sudo systemctl start bluetooth");
        }
        if (type.contains("AccessDenied")) {
            return new DeviceException(
                    "permission to use Bluetooth is denied",
                    "join the group bluetooth (sudo usermod -aG bluetooth $USER), and log in again");
        }
        if (String.valueOf(failure.getMessage())
                .matches("(?is).*not (permitted|authori[sz]ed|paired).*")) {
            return new DeviceException(
                    "the board refuses access",
                    "pair it with bluetoothctl, and close any other program that uses it");
        }
        return new DeviceException(
                "Bluetooth failed: " + quote(String.valueOf(failure.getMessage())),
                "bring the board closer, and check that nothing else is connected to it");
    }

    /** Returns the properties of every object with an interface, by its path. */
    Map<String, Map<String, Variant<?>>> objects(String type) {
        Map<String, Map<String, Variant<?>>> found = new TreeMap<>();
        call(
                        CALL_MILLIS,
                        () ->
                                bus.getRemoteObject(BlueZApi.BUS_NAME, "/", ObjectManager.class)
                                        .GetManagedObjects())
                .forEach(
                        (path, interfaces) -> {
                            if (interfaces.containsKey(type)) {
                                found.put(path.getPath(), interfaces.get(type));
                            }
                        });
        return found;
    }

    static String text(Map<String, Variant<?>> properties, String name) {
        Variant<?> value = properties.get(name);
        return value == null ? "" : String.valueOf(value.getValue());
    }

    static List<String> texts(Map<String, Variant<?>> properties, String name) {
        Object value = properties.containsKey(name) ? properties.get(name).getValue() : List.of();
        Stream<?> items =
                value instanceof Object[] array
                        ? Arrays.stream(array)
                        : value instanceof List<?> list ? list.stream() : Stream.empty();
        return items.map(item -> item.toString().toLowerCase(Locale.ROOT)).toList();
    }

    private String poweredAdapter() {
        Map<String, Map<String, Variant<?>>> adapters = objects(BlueZApi.ADAPTER);
        if (adapters.isEmpty()) {
            throw new DeviceException(
                    "there is no Bluetooth adapter",
                    "plug one in; on a Pi, check that config.txt does not have dtoverlay=disable-bt");
        }
        return adapters.entrySet().stream()
                .filter(adapter -> text(adapter.getValue(), "Powered").equals("true"))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(
                        () ->
                                new DeviceException(
                                        "the Bluetooth adapter is off",
                                        "run: rfkill unblock bluetooth; bluetoothctl power on"));
    }

    private List<Target.Seen> known(String adapter) {
        List<Target.Seen> devices = new ArrayList<>();
        objects(BlueZApi.DEVICE)
                .forEach(
                        (path, properties) -> {
                            if (path.startsWith(adapter + "/")) {
                                devices.add(
                                        new Target.Seen(
                                                path,
                                                text(properties, "Address"),
                                                text(properties, "Name"),
                                                texts(properties, "UUIDs"),
                                                properties.containsKey("RSSI")
                                                        || text(properties, "Connected")
                                                                .equals("true")));
                            }
                        });
        return devices;
    }

    /** Scans until a device is enough, or for so long, and returns all that are known by then. */
    public List<Target.Seen> scan(Predicate<Target.Seen> enough, long millis) {
        String adapter = poweredAdapter();
        List<Target.Seen> devices = known(adapter);
        if (devices.stream().anyMatch(enough) || millis == 0) {
            return devices;
        }
        call(
                adapter,
                BlueZApi.Adapter.class,
                CALL_MILLIS,
                radio -> {
                    radio.SetDiscoveryFilter(Map.of("Transport", new Variant<>("le")));
                    radio.StartDiscovery();
                });
        for (long waited = 0;
                waited < millis && devices.stream().noneMatch(enough);
                waited += LOOK_MILLIS) {
            waiter.pause(LOOK_MILLIS);
            devices = known(adapter);
        }
        call(adapter, BlueZApi.Adapter.class, CALL_MILLIS, BlueZApi.Adapter::StopDiscovery);
        return devices;
    }

    @Override
    public void close() {
        calls.shutdownNow();
        Quietly.close(bus);
    }
}
