package dev.myogate.runtime.web;

import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.LogThrottle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * The access file as it is now, so that revoking needs no restart. One that is missing or damaged
 * admits nobody, and stops nothing else.
 */
final class AccessWatch {
    private final Path file;
    private final LogThrottle log = new LogThrottle("page");
    private String stamp = "";
    private @Nullable AccessFile content;

    AccessWatch(Path file) {
        this.file = file;
    }

    boolean knows(String key) {
        AccessFile now = read();
        return now != null && now.knows(key);
    }

    /** Returns null while no phone has a login. */
    @Nullable PhonePort wantedPort() {
        AccessFile now = read();
        return (now == null || now.logins().isEmpty()) ? null : now.port();
    }

    private synchronized @Nullable AccessFile read() {
        try {
            BasicFileAttributes seen = Files.readAttributes(file, BasicFileAttributes.class);
            String now =
                    seen.fileKey() + " " + seen.lastModifiedTime().toMillis() + " " + seen.size();
            if (content == null || !now.equals(stamp)) {
                content = AccessFile.read(file);
                stamp = now;
            }
        } catch (IOException gone) {
            content = null;
        } catch (InputException e) {
            content = null;
            log.warn("no phone can log in", ": " + e.place() + ": " + e.getMessage(), e.remedy());
        }
        return content;
    }
}
