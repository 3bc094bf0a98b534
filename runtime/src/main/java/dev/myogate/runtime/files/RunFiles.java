package dev.myogate.runtime.files;

import dev.myogate.drivers.support.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** The files that a live run stores. They cannot be made again, so no command may replace one. */
public final class RunFiles {
    public static final String EVENTS = "events.csv";
    public static final String SESSION = "session.toml";
    public static final String LOCK = ".lock";

    /** Before its name, this is the folder of one of several sources. */
    public static final String SOURCE_PREFIX = "source-";

    /** A memory stick ignores the case of a name. */
    private static final Pattern OF_A_SESSION =
            Pattern.compile(
                    "(?i)events\\.csv|session\\.toml|reload-\\d{4,}\\.toml|raw-\\d{4,}\\.bdf|\\.raw-draft|\\.lock");

    /**
     * Recordings with their times and trials, a calibration's takes and a spool's files, wherever
     * they were copied to.
     */
    private static final Pattern ANYWHERE =
            Pattern.compile(
                    "(?i)raw-\\d{4,}\\.bdf|timeline-\\w+\\.csv|manifest-\\d{4,}\\.jsonl|take-\\d{3}\\.csv|full-effort\\.csv|v1-\\d{12}\\.jsonl");

    private RunFiles() {}

    /** Returns the name of the config that a run was given later, counted from 1. */
    public static String reload(int number) {
        return String.format(Locale.ROOT, "reload-%04d.toml", number);
    }

    /** Refuses an output that is such a file, or that a run's folder would take for one. */
    static void requireOther(Path output) {
        String name = String.valueOf(output.getFileName());
        if ((OF_A_SESSION.matcher(name).matches() && Files.exists(output.resolveSibling(SESSION)))
                || (ANYWHERE.matcher(name).matches() && Files.exists(output))) {
            throw new InputException(
                    output.toString(),
                    "this name belongs to a live run, whose files are never overwritten",
                    "choose another name or folder");
        }
    }
}
