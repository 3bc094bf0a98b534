package dev.myogate.drivers.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.tinylog.Logger;

/** Reports a failing disk when it starts, once a minute while it lasts, and when it ends. */
final class Trouble {
    private static final long REPEAT_NANOS = 60_000_000_000L;

    private final String what;
    private long failures;
    private long reportedAt;

    Trouble(String what) {
        this.what = what;
    }

    void failed(IOException e) {
        if (failures++ == 0 || System.nanoTime() - reportedAt > REPEAT_NANOS) {
            reportedAt = System.nanoTime();
            String cause =
                    e instanceof NoSuchFileException
                            ? e.getMessage() + " has gone"
                            : e instanceof AccessDeniedException
                                    ? "permission is denied"
                                    : e.getMessage();
            Logger.warn(
                    "{} cannot be stored: {}; detection goes on\n  fix: free some space or put the disk back, and storing resumes by itself",
                    what,
                    cause);
        }
    }

    void worked() {
        if (failures > 0) {
            Logger.info("{} are being stored again, after {} failed attempts", what, failures);
        }
        failures = 0;
    }
}
