package dev.myogate.runtime.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.drivers.time.TimelineFile;
import dev.myogate.runtime.event.EventText;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.RunFiles;
import dev.myogate.runtime.study.StoredRun;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a person wants of a run's events: how many of each kind, and the rare ones in full. */
public final class EventDigest {
    static final int MAX_LISTED = 500;
    private static final Set<String> LISTED =
            Set.of("marker", "trial", "pause", "alarm", "gap", "reload");
    private static final String CELL = "(\"(?:[^\"]++|\"\")*+\"|[^\",]*+)";
    private static final Pattern ROW =
            Pattern.compile("(-?\\d+(?:\\.\\d+)?),[-\\d.]+," + CELL + ",([a-z]{1,12})," + CELL);

    private EventDigest() {}

    /** Reads events.csv a line at a time, and passes over any that is no event. */
    public static Map<String, Object> of(LibraryRun entry) throws IOException {
        Map<String, Long> counts = new TreeMap<>();
        List<Map<String, Object>> events = new ArrayList<>();
        LibraryRun.RunFile file = entry.file(RunFiles.EVENTS);
        long listable = 0;
        if (file != null) {
            DoubleUnaryOperator unixAt = times(entry);
            try (BufferedReader lines =
                    new BufferedReader(
                            new InputStreamReader(Files.newInputStream(file.path()), UTF_8))) {
                Matcher row = ROW.matcher("");
                for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                    if (row.reset(line).matches()) {
                        counts.merge(row.group(3), 1L, Long::sum);
                        if (LISTED.contains(row.group(3)) && listable++ < MAX_LISTED) {
                            double seconds = Double.parseDouble(row.group(1));
                            events.add(
                                    Json.object(
                                            "time_s", seconds,
                                            "unix_s", EventText.unix(unixAt.applyAsDouble(seconds)),
                                            "channel", text(row.group(2)),
                                            "event", row.group(3),
                                            "value", text(row.group(4))));
                        }
                    }
                }
            }
        }
        return Json.object("counts", counts, "more", listable > MAX_LISTED, "events", events);
    }

    private static DoubleUnaryOperator times(LibraryRun entry) {
        StoredRun run = entry.run();
        if (run.parts().isEmpty()) {
            return seconds -> Double.NaN;
        }
        RawFiles.RawPart first = run.parts().get(0);
        Timeline timeline = TimelineFile.read(run.folder(), run.id());
        return timeline == null
                ? seconds -> entry.start().unix() + seconds - first.first() / first.rateHz()
                : seconds -> timeline.unixAt(Math.round(seconds * first.rateHz()));
    }

    /** Undoes {@link Escaping#csv}. */
    private static String text(String cell) {
        String plain =
                cell.startsWith("\"")
                        ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"")
                        : cell;
        return plain.matches("'\\s*[=+@-].*") ? plain.substring(1) : plain;
    }
}
