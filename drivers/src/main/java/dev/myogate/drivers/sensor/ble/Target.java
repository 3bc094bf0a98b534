package dev.myogate.drivers.sensor.ble;

import java.util.List;

/**
 * Which device is wanted.
 *
 * @param wanted an address or the start of a name; empty for the first that looks like the kind
 * @param namePrefix how the names of this kind begin; empty if they do not say
 * @param service a service that this kind advertises; empty if none
 */
public record Target(String kind, String wanted, String namePrefix, String service) {
    /** A device that BlueZ knows of. */
    public record Seen(
            String path, String address, String name, List<String> services, boolean inRange) {}

    public Target named(String nameOrAddress) {
        return new Target(kind, nameOrAddress, namePrefix, service);
    }

    public boolean matches(Seen device) {
        if (!wanted.isEmpty()) {
            return device.address().equalsIgnoreCase(wanted) || device.name().startsWith(wanted);
        }
        return (!namePrefix.isEmpty() && device.name().startsWith(namePrefix))
                || device.services().contains(service);
    }
}
