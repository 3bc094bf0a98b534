package dev.myogate.runtime.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.study.RunList;
import dev.myogate.runtime.study.StoredRun;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The runs of a folder, for the page. Any thread may call it. */
public final class RunLibrary {
    /**
     * Listing reads every header, which is too much for each question about a report's progress.
     */
    private static final long FRESH_NANOS = 10 * Clock.SECOND;

    private static final Pattern RUN_OF_MANIFEST = Pattern.compile("\"run\":\"(\\w+)\"");
    private static final int HEADING_BYTES = 200;

    private final Path folder;
    private final Clock clock;
    private final ReportQueue reports;
    private List<LibraryRun> listed = List.of();
    private long listedAt;

    public RunLibrary(Path folder, Workers workers) {
        this.folder = folder;
        clock = workers.clock();
        reports = new ReportQueue(folder, workers);
    }

    public Path folder() {
        return folder;
    }

    public ReportQueue reports() {
        return reports;
    }

    /** Reads the folder anew, and returns its runs from the newest on. */
    public synchronized List<LibraryRun> list() throws IOException {
        List<LibraryRun> runs = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            RunList list = new RunList(folder);
            Map<String, Path> sessions = list.sessions();
            Map<String, List<Path>> manifests = manifests();
            for (StoredRun run : list.runs()) {
                // The id comes from a file's header, and names the report's folder.
                if (run.id().matches("\\w{1,32}")) {
                    runs.add(
                            LibraryRun.of(
                                    run,
                                    sessions.get(run.id()),
                                    manifests.getOrDefault(run.id(), List.of())));
                }
            }
            reports.keepOnly(list.runs());
        }
        Collections.reverse(runs);
        listed = List.copyOf(runs);
        listedAt = clock.nanos();
        return listed;
    }

    private Map<String, List<Path>> manifests() throws IOException {
        Map<String, List<Path>> byRun = new HashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "manifest-*.jsonl")) {
            for (Path file : files) {
                try (InputStream in = Files.newInputStream(file)) {
                    Matcher run =
                            RUN_OF_MANIFEST.matcher(
                                    new String(in.readNBytes(HEADING_BYTES), UTF_8));
                    if (run.find()) {
                        byRun.computeIfAbsent(run.group(1), id -> new ArrayList<>()).add(file);
                    }
                }
            }
        }
        return byRun;
    }

    /**
     * Returns a run by its name, or null.
     *
     * @param exact false if a list that is some seconds old will do
     */
    public synchronized @Nullable LibraryRun find(String name, boolean exact) throws IOException {
        LibraryRun known =
                (exact || clock.nanos() - listedAt > FRESH_NANOS) ? null : named(listed, name);
        return known != null ? known : named(list(), name);
    }

    private static @Nullable LibraryRun named(List<LibraryRun> runs, String name) {
        return runs.stream()
                .filter(each -> each.run().name().equals(name))
                .findFirst()
                .orElse(null);
    }
}
