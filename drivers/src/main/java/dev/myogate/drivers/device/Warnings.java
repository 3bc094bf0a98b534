package dev.myogate.drivers.device;

import dev.myogate.drivers.InputException;
import java.util.HashMap;
import java.util.Map;
import org.tinylog.Logger;

/**
 * Keeps a lasting fault from flooding the log: each cause is shown once a minute, with a count of
 * its repeats. One thread only.
 */
public final class Warnings {
    private static final long QUIET_NANOS = 60 * Clock.SECOND;
    private static final int MAX_CAUSES = 100;

    private final String place;
    private final Map<String, Shown> shown = new HashMap<>();

    public Warnings(String place) {
        this.place = place;
    }

    /** Warns of a cause, with a detail that may differ each time. */
    public void warn(String cause, String detail, String remedy) {
        long now = System.nanoTime();
        Shown last = shown.get(cause);
        if (last != null && now - last.at < QUIET_NANOS) {
            last.repeats++;
            return;
        }
        if (shown.size() == MAX_CAUSES) {
            shown.clear();
        }
        shown.put(cause, new Shown(now));
        String count =
                (last == null || last.repeats == 0)
                        ? ""
                        : " (" + last.repeats + " more since it was last shown)";
        Logger.warn(
                "{}{}\n  fix: {}",
                InputException.printable(place + ": " + cause + detail),
                count,
                remedy);
    }

    private static final class Shown {
        final long at;
        long repeats;

        Shown(long at) {
            this.at = at;
        }
    }
}
