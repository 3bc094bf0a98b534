package dev.myogate.drivers.support;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Keeps a lasting fault from flooding the log: each cause is shown once a minute, with a count of
 * its repeats. Any thread may use it.
 */
public final class LogThrottle {
    private static final long QUIET_NANOS = 60 * Clock.SECOND;
    private static final int MAX_CAUSES = 100;

    private final String prefix;
    private final Clock clock;
    private final Map<String, Shown> shown = new HashMap<>();
    private boolean warned;

    /** Every message begins with the place, unless that is empty. */
    public LogThrottle(String place) {
        this(place, Clock.SYSTEM);
    }

    public LogThrottle(String place, Clock clock) {
        prefix = place.isEmpty() ? "" : place + ": ";
        this.clock = clock;
    }

    /** Warns of a cause, with a detail that may differ each time. */
    public synchronized void warn(String cause, String detail, String remedy) {
        String repeats = admit(cause);
        if (repeats != null) {
            warned = true;
            Logger.warn(
                    "{}{}\n  fix: {}",
                    InputException.printable(prefix + cause + detail),
                    repeats,
                    InputException.printable(remedy));
        }
    }

    /** Reports a fault in myogate itself, with its stack trace. */
    public synchronized void fault(Throwable fault) {
        String repeats = admit(fault.getClass().getName());
        if (repeats != null) {
            warned = true;
            Logger.error(
                    fault,
                    "{}this is a fault in myogate{}; please report it with these lines",
                    InputException.printable(prefix),
                    repeats);
        }
    }

    /** Tells news that needs no remedy. */
    public synchronized void note(String news) {
        String repeats = admit(news);
        if (repeats != null) {
            Logger.info("{}{}", InputException.printable(prefix + news), repeats);
        }
    }

    /** Tells that things work: always after a warning, and otherwise as any other news. */
    public synchronized void recovered(String news) {
        if (warned) {
            shown.remove(news);
        }
        warned = false;
        note(news);
    }

    /** Returns what to say of a cause's repeats, or null if it is not to be shown now. */
    @Nullable String admit(String cause) {
        long now = clock.nanos();
        Shown last = shown.get(cause);
        if (last != null && now - last.at < QUIET_NANOS) {
            last.repeats++;
            return null;
        }
        if (shown.size() == MAX_CAUSES) {
            shown.clear();
        }
        shown.put(cause, new Shown(now));
        return (last == null || last.repeats == 0)
                ? ""
                : " (" + last.repeats + " more since it was last shown)";
    }

    private static final class Shown {
        final long at;
        long repeats;

        Shown(long at) {
            this.at = at;
        }
    }
}
