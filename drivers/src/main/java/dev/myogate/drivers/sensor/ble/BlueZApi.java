package dev.myogate.drivers.sensor.ble;

import java.util.Map;
import org.freedesktop.dbus.annotations.DBusInterfaceName;
import org.freedesktop.dbus.interfaces.DBusInterface;
import org.freedesktop.dbus.types.Variant;

/** The few methods of BlueZ that a GATT central needs. The names are D-Bus's. */
public final class BlueZApi {
    static final String BUS_NAME = "org.bluez";
    static final String ADAPTER = "org.bluez.Adapter1";
    static final String DEVICE = "org.bluez.Device1";
    static final String CHARACTERISTIC = "org.bluez.GattCharacteristic1";

    private BlueZApi() {}

    /** A radio. */
    @DBusInterfaceName(ADAPTER)
    public interface Adapter extends DBusInterface {
        void SetDiscoveryFilter(Map<String, Variant<?>> filter);

        void StartDiscovery();

        void StopDiscovery();
    }

    /** A device in range, or one that was. */
    @DBusInterfaceName(DEVICE)
    public interface Peripheral extends DBusInterface {
        void Connect();

        void Disconnect();
    }

    /** One of a connected device's values. */
    @DBusInterfaceName(CHARACTERISTIC)
    public interface Characteristic extends DBusInterface {
        void StartNotify();

        void WriteValue(byte[] value, Map<String, Variant<?>> options);
    }
}
