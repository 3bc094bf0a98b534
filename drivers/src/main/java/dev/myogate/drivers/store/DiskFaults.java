package dev.myogate.drivers.store;

import dev.myogate.drivers.support.LogThrottle;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Words for a disk that fails, and for one that works again. */
final class DiskFaults {
    private final String what;
    private final LogThrottle log = new LogThrottle("");
    private volatile boolean failing;

    DiskFaults(String what) {
        this.what = what;
    }

    void failed(IOException e) {
        failing = true;
        String cause =
                e instanceof NoSuchFileException
                        ? e.getMessage() + " has gone"
                        : e instanceof AccessDeniedException
                                ? "permission is denied"
                                : e.getMessage();
        log.warn(
                what + " cannot be stored",
                ": " + cause + "; detection goes on",
                "free some space or put the disk back, and storing resumes by itself");
    }

    void worked() {
        if (failing) {
            log.recovered(what + " are being stored again");
        }
        failing = false;
    }

    /** Any thread may ask. */
    boolean isFailing() {
        return failing;
    }
}
