package dev.myogate.drivers.serial;

import java.util.HashMap;
import java.util.Map;

/** Keeps a lasting fault from flooding the log: each kind is due once a minute. One thread only. */
final class Warnings {
    private static final long QUIET_NANOS = 60_000_000_000L;

    private final Map<String, Long> lastShown = new HashMap<>();

    boolean isDue(String kind) {
        long now = System.nanoTime();
        Long last = lastShown.get(kind);
        if (last != null && now - last < QUIET_NANOS) {
            return false;
        }
        lastShown.put(kind, now);
        return true;
    }
}
