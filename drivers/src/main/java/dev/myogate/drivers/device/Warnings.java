package dev.myogate.drivers.device;

import dev.myogate.drivers.InputException;
import java.util.HashMap;
import java.util.Map;
import org.tinylog.Logger;

/**
 * Keeps a lasting fault from flooding the log: each cause is shown once a minute. One thread only.
 */
public final class Warnings {
    private static final long QUIET_NANOS = 60 * Clock.SECOND;
    private static final int MAX_CAUSES = 100;

    private final String place;
    private final Map<String, Long> lastShown = new HashMap<>();

    public Warnings(String place) {
        this.place = place;
    }

    /** Warns of a cause, with a detail that may differ each time. */
    public void warn(String cause, String detail, String remedy) {
        long now = System.nanoTime();
        Long last = lastShown.get(cause);
        if (last == null || now - last >= QUIET_NANOS) {
            if (lastShown.size() == MAX_CAUSES) {
                lastShown.clear();
            }
            lastShown.put(cause, now);
            Logger.warn(
                    "{}\n  fix: {}",
                    InputException.printable(place + ": " + cause + detail),
                    remedy);
        }
    }
}
