package dev.myogate.drivers.sensor.discover;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.sensor.ble.BlueZ;
import dev.myogate.drivers.sensor.ble.Myo;
import dev.myogate.drivers.sensor.ble.NpgLite;
import dev.myogate.drivers.sensor.ble.Target;
import dev.myogate.drivers.sensor.ble.UartLink;
import dev.myogate.drivers.sensor.iio.Sysfs;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Looks for sensors. It opens no port and no bus, so it disturbs nothing that is running. */
public final class Finder {
    /**
     * Something that was found.
     *
     * @param source the keys of a {@code [source]} table for it
     */
    public record Found(String description, Map<String, Object> source) {}

    private static final Map<String, String> SPIKERBOXES =
            Map.of("2e73:0006", "pro", "2e73:0004", "human");

    private Finder() {}

    /** Returns the serial ports, buses and IIO devices under a file system's root. */
    public static List<Found> wired(Path root) {
        List<Found> found = new ArrayList<>();
        Path dev = root.resolve("dev");
        for (Path file : list(dev)) {
            String name = file.getFileName().toString();
            Matcher spi = Pattern.compile("spidev(\\d{1,3})\\.(\\d)").matcher(name);
            if (name.matches("(ttyACM|ttyUSB|ttyAMA|ttyTHS|rfcomm)\\d+")) {
                found.add(port(root, file));
            } else if (spi.matches()) {
                found.add(
                        new Found(
                                file + ": an SPI bus, for mcp3008, mcp3208 or ads1299",
                                source(
                                        "mcp3008",
                                        "bus",
                                        Long.valueOf(spi.group(1)),
                                        "chip_select",
                                        Long.valueOf(spi.group(2)))));
            } else if (name.matches("i2c-\\d{1,3}")) {
                found.add(
                        new Found(
                                file + ": an I2C bus, for ads1115 or ads1015",
                                source("ads1115", "bus", Long.valueOf(name.substring(4)))));
            }
        }
        for (Sysfs device : Sysfs.all(root, "iio:device")) {
            if (device.has("buffer0") || device.has("buffer")) {
                found.add(
                        new Found(
                                device.folder().getFileName()
                                        + ": "
                                        + device.read("name")
                                        + ", with a kernel buffer",
                                source(
                                        "iio",
                                        "device",
                                        device.folder().getFileName().toString(),
                                        "rate",
                                        1000L)));
            }
        }
        return found;
    }

    private static Found port(Path root, Path file) {
        // A name by ID stays the same when the board is plugged in again.
        String port =
                list(root.resolve("dev/serial/by-id")).stream()
                        .filter(link -> real(link).equals(real(file)))
                        .findFirst()
                        .orElse(file)
                        .toString();
        Path usb =
                real(root.resolve("sys/class/tty").resolve(file.getFileName()).resolve("device"));
        while (usb != null && !Files.exists(usb.resolve("idVendor"))) {
            usb = usb.getParent();
        }
        String id =
                usb == null
                        ? ""
                        : new Sysfs(usb).read("idVendor") + ":" + new Sysfs(usb).read("idProduct");
        String description =
                file
                        + ": "
                        + (usb == null
                                ? "a serial port"
                                : (new Sysfs(usb).read("product") + " (USB " + id + ")").strip());
        if (SPIKERBOXES.containsKey(id)) {
            return new Found(
                    description, source("spikerbox", "port", port, "model", SPIKERBOXES.get(id)));
        }
        if (id.equals("0403:6015")) {
            return new Found(
                    description + "; a Cyton's dongle, or else a spikerbox",
                    source("cyton", "port", port));
        }
        if (file.getFileName().toString().startsWith("rfcomm")) {
            return new Found(description + " over Bluetooth", source("bitalino", "port", port));
        }
        return new Found(
                description + "; for lines, chords, olimex or spikerbox",
                source("lines", "port", port, "rate", 1000L, "bits", 10L));
    }

    /** Scans for so long, and returns the BLE boards of known kinds that are in range. */
    public static List<Found> wireless(String busAddress, long millis) {
        List<Found> found = new ArrayList<>();
        try (BlueZ bluez = new BlueZ(busAddress, new Waiter(Clock.SYSTEM, () -> false))) {
            for (Target.Seen seen : bluez.scan(device -> false, millis)) {
                Map<String, Object> source =
                        Myo.TARGET.matches(seen)
                                ? source("myo", "device", seen.address())
                                : NpgLite.TARGET.matches(seen)
                                        ? source("npg-lite", "device", seen.address())
                                        : UartLink.TARGET.matches(seen)
                                                ? source(
                                                        "lines",
                                                        "device",
                                                        seen.address(),
                                                        "rate",
                                                        1000L,
                                                        "bits",
                                                        10L)
                                                : Map.of();
                if (seen.inRange() && !source.isEmpty()) {
                    found.add(
                            new Found(
                                    seen.address() + ": " + quote(seen.name()) + " over BLE",
                                    source));
                }
            }
        }
        return found;
    }

    private static Map<String, Object> source(String type, Object... keysAndValues) {
        Map<String, Object> source = new LinkedHashMap<>(Map.of("type", type));
        for (int i = 0; i < keysAndValues.length; i += 2) {
            source.put(keysAndValues[i].toString(), keysAndValues[i + 1]);
        }
        return source;
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path;
        }
    }
}
