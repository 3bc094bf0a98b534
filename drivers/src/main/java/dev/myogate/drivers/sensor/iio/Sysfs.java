package dev.myogate.drivers.sensor.iio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.myogate.drivers.support.DeviceException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.tinylog.Logger;

/** A folder of kernel attributes. */
public record Sysfs(Path folder) {
    public static final String DEVICES = "sys/bus/iio/devices";

    /** Returns the folders whose names begin so, under a file system's root. */
    public static List<Sysfs> all(Path root, String prefix) {
        try (Stream<Path> entries = Files.list(root.resolve(DEVICES))) {
            return entries.filter(entry -> entry.getFileName().toString().startsWith(prefix))
                    .sorted()
                    .map(Sysfs::new)
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    public boolean has(String attribute) {
        return Files.exists(folder.resolve(attribute));
    }

    /** Returns the first of the attributes that there is, or an empty string. */
    public String read(String... attributes) {
        for (String attribute : attributes) {
            try {
                return Files.readString(folder.resolve(attribute), ISO_8859_1).strip();
            } catch (IOException e) {
                Logger.debug("{} has no {}", folder, attribute);
            }
        }
        return "";
    }

    void write(String attribute, Object value) {
        Path file = folder.resolve(attribute);
        try {
            Files.writeString(
                    file,
                    value + "\n",
                    StandardOpenOption.WRITE,
                    StandardOpenOption.TRUNCATE_EXISTING);
        } catch (AccessDeniedException e) {
            throw new DeviceException(
                    "permission to write " + file + " is denied",
                    "give your group the device's attributes with a udev rule, or run as root");
        } catch (IOException e) {
            throw new DeviceException(
                    "the kernel refuses " + value + " for " + file,
                    "check that the driver can buffer these inputs at this rate, and that nothing else uses it");
        }
    }
}
