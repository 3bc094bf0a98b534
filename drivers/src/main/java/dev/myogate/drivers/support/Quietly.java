package dev.myogate.drivers.support;

import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Lets go of what is no longer needed, where a failure would change nothing. */
public final class Quietly {
    private Quietly() {}

    public static void close(@Nullable AutoCloseable resource) {
        try {
            if (resource != null) {
                resource.close();
            }
        } catch (Exception e) {
            Logger.debug("letting go failed: {}", e.getMessage());
        }
    }

    /** Does one step of a farewell to a device that may be gone. */
    public static void run(Runnable step) {
        close(step::run);
    }
}
