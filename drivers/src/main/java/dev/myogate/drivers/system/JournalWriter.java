package dev.myogate.drivers.system;

import java.util.Collection;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tinylog.core.LogEntry;
import org.tinylog.core.LogEntryValue;
import org.tinylog.writers.Writer;

/** Logs to a stderr that is the journal: a line a message, with its priority. */
public final class JournalWriter implements Writer {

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
    public void write(LogEntry entry) {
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
        System.err.println(priority + text.replaceAll("\\R\\s*", "; "));
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
