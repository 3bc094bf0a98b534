package dev.myogate.drivers.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import org.tinylog.Logger;

/** A fault that trying again may cure, such as a cable that is out. The message is the cause. */
public final class DeviceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String remedy;

    public DeviceException(String cause, String remedy) {
        super(cause);
        this.remedy = remedy;
    }

    public static DeviceException lost(String remedy) {
        return new DeviceException("the connection was lost", remedy);
    }

    /** Explains a device file that this user may not open, with the group that may. */
    public static DeviceException denied(Path file, String usualGroup) {
        String group = usualGroup;
        try {
            String owner = Files.readAttributes(file, PosixFileAttributes.class).group().getName();
            group = owner.equals("root") ? usualGroup : owner;
        } catch (IOException | UnsupportedOperationException e) {
            Logger.debug("the group of {} is unknown: {}", file, e.getMessage());
        }
        return new DeviceException(
                "permission to use " + file + " is denied",
                "join the group "
                        + group
                        + " (sudo usermod -aG "
                        + group
                        + " $USER), and log in again");
    }

    public String remedy() {
        return remedy;
    }
}
