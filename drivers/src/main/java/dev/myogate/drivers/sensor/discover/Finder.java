package dev.myogate.drivers.sensor.discover;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.sensor.ble.BlueZ;
import dev.myogate.drivers.sensor.ble.Target;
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
import java.util.Optional;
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

    private final Map<String, List<Probe>> probes;
    private final boolean everyType;

    /** Takes the probes of each type of sensor. Where several types fit, the first is suggested. */
    public Finder(Map<String, List<Probe>> probes) {
        this(probes, false);
    }

    /**
     * With {@code everyType}, each find is followed by the other types that it could be, under the
     * same description.
     */
    public Finder(Map<String, List<Probe>> probes, boolean everyType) {
        this.probes = probes;
        this.everyType = everyType;
    }

    /** Returns the serial ports, buses and IIO devices under a file system's root. */
    public List<Found> wired(Path root) {
        List<Sighting> found = new ArrayList<>();
        Path dev = root.resolve("dev");
        for (Path file : list(dev)) {
            String name = file.getFileName().toString();
            Matcher spi = Pattern.compile("spidev(\\d{1,3})\\.(\\d)").matcher(name);
            if (name.matches("(ttyACM|ttyUSB|ttyAMA|ttyTHS|rfcomm)\\d+")) {
                found.add(port(root, file));
            } else if (spi.matches()) {
                found.add(
                        new Sighting(
                                Attachment.SPI,
                                file + ": an SPI bus",
                                Map.of(
                                        "bus",
                                        Long.valueOf(spi.group(1)),
                                        "chip_select",
                                        Long.valueOf(spi.group(2)))));
            } else if (name.matches("i2c-\\d{1,3}")) {
                found.add(
                        new Sighting(
                                Attachment.I2C,
                                file + ": an I2C bus",
                                Map.of("bus", Long.valueOf(name.substring(4)))));
            }
        }
        for (Sysfs device : Sysfs.all(root, "iio:device")) {
            if (device.has("buffer0") || device.has("buffer")) {
                String name = device.folder().getFileName().toString();
                found.add(
                        new Sighting(
                                Attachment.IIO,
                                name + ": " + device.read("name") + ", with a kernel buffer",
                                Map.of("device", name)));
            }
        }
        return identify(found);
    }

    private static Sighting port(Path root, Path file) {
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
        return file.getFileName().toString().startsWith("rfcomm")
                ? new Sighting(
                        Attachment.RFCOMM, description + " over Bluetooth", Map.of("port", port))
                : new Sighting(Attachment.SERIAL, description, Map.of("port", port), id, null);
    }

    /** Scans for so long, and returns the BLE boards of known kinds that are in range. */
    public List<Found> wireless(String busAddress, long millis) {
        List<Sighting> found = new ArrayList<>();
        try (BlueZ bluez = new BlueZ(busAddress, new Waiter(Clock.SYSTEM, () -> false))) {
            for (Target.Seen seen : bluez.scan(device -> false, millis)) {
                if (seen.inRange()) {
                    found.add(
                            new Sighting(
                                    Attachment.BLE,
                                    seen.address() + ": " + quote(seen.name()) + " over BLE",
                                    Map.of("device", seen.address()),
                                    "",
                                    seen));
                }
            }
        }
        return identify(found);
    }

    List<Found> identify(List<Sighting> sightings) {
        List<Found> all = new ArrayList<>();
        for (Sighting sighting : sightings) {
            bestMatch(sighting)
                    .ifPresent(
                            best -> {
                                all.add(best);
                                if (everyType) {
                                    all.addAll(otherTypes(sighting, best));
                                }
                            });
        }
        return all;
    }

    private List<Found> otherTypes(Sighting sighting, Found best) {
        List<Found> others = new ArrayList<>();
        probes.forEach(
                (type, signs) ->
                        signs.stream()
                                .filter(
                                        probe ->
                                                !type.equals(best.source().get("type"))
                                                        && probe.matches(sighting))
                                .limit(1)
                                .forEach(
                                        probe ->
                                                others.add(
                                                        new Found(
                                                                best.description(),
                                                                found(sighting, type, probe, "")
                                                                        .source()))));
        return others;
    }

    private Optional<Found> bestMatch(Sighting sighting) {
        Map<String, Probe> possible = new LinkedHashMap<>();
        for (Map.Entry<String, List<Probe>> type : probes.entrySet()) {
            for (Probe probe : type.getValue()) {
                if (!probe.matches(sighting)) {
                    continue;
                }
                if (probe.specific()) {
                    return Optional.of(found(sighting, type.getKey(), probe, probe.note()));
                }
                possible.putIfAbsent(type.getKey(), probe);
            }
        }
        String note =
                possible.size() > 1 ? "for " + Alternatives.of(List.copyOf(possible.keySet())) : "";
        return possible.entrySet().stream()
                .findFirst()
                .map(first -> found(sighting, first.getKey(), first.getValue(), note));
    }

    private static Found found(Sighting sighting, String type, Probe probe, String note) {
        Map<String, Object> source = new LinkedHashMap<>(Map.of("type", type));
        source.putAll(sighting.place());
        source.putAll(probe.keys());
        String separator = sighting.attachment() == Attachment.SERIAL ? "; " : ", ";
        return new Found(sighting.description() + (note.isEmpty() ? "" : separator + note), source);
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
