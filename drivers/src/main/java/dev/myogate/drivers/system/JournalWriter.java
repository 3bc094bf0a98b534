package dev.myogate.drivers.system;

import java.util.Collection;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tinylog.core.LogEntry;
import org.tinylog.core.LogEntryValue;
import org.tinylog.writers.Writer;

/**
 * Logs to a stderr that is the journal: a line a message, with its priority, and repeats as counts.
 */
public final class JournalWriter implements Writer {
    private static final long LOOK_MILLIS = 10_000;

    private final Repeats<String> repeats =
            new Repeats<>(
                    (line, count) ->
                            System.err.println(line + " (" + count + " more in that minute)"));
    private @Nullable Timer timer;

    /** Called by tinylog, with settings of which none applies. */
    public JournalWriter(Map<String, String> settings) {}

    /**
     * Makes this tinylog's writer if stderr is the journal. It must come before the first message.
     */
    public static void useIfConnected() {
        // Desktop terminals inherit the variable, so it must be this very stream that it names.
        String stream = System.getenv("JOURNAL_STREAM");
        if (stream != null
                && Descriptors.target(2)
                        .equals(stream.replaceFirst("\\d+:(\\d+)", "socket:[$1]"))) {
            System.setProperty("tinylog.writer", JournalWriter.class.getName());
        }
    }

    @Override
    public Collection<LogEntryValue> getRequiredLogEntryValues() {
        return EnumSet.of(LogEntryValue.LEVEL, LogEntryValue.MESSAGE, LogEntryValue.EXCEPTION);
    }

    @Override
    public synchronized void write(LogEntry entry) {
        String priority =
                switch (entry.getLevel()) {
                    case ERROR -> "<3>";
                    case WARN -> "<4>";
                    default -> "<6>";
                };
        String text =
                Stream.of(entry.getMessage(), entry.getException())
                        .filter(Objects::nonNull)
                        .map(Object::toString)
                        .collect(Collectors.joining(": "));
        String line = priority + text.replaceAll("\\R\\s*", "; ");
        if (repeats.admits(line, System.nanoTime())) {
            System.err.println(line);
        } else if (timer == null) {
            timer = startReporting();
        }
    }

    /** A count must come out even if no further message does. */
    private Timer startReporting() {
        Timer started = new Timer("journal", true);
        started.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        expire();
                    }
                },
                LOOK_MILLIS,
                LOOK_MILLIS);
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(this::flush));
        } catch (IllegalStateException alreadyExiting) {
            flush();
        }
        return started;
    }

    private synchronized void expire() {
        repeats.expire(System.nanoTime());
    }

    @Override
    public synchronized void flush() {
        repeats.flush();
    }

    @Override
    public synchronized void close() {
        flush();
        if (timer != null) {
            timer.cancel();
        }
    }
}
