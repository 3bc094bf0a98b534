package dev.myogate.runtime.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.runtime.files.Draft;
import dev.myogate.runtime.files.RunFiles;
import dev.myogate.runtime.report.analysis.Analysis;
import dev.myogate.runtime.study.StoredRun;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Workers;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Makes runs' reports, one at a time, and keeps them in the folder. Each is made by a process of
 * its own: only so can it have a low priority, and run out of memory without harm to the recording.
 */
public final class ReportQueue {
    static final String FOLDER = "reports";

    /** Holds the size of the recording that the report beside it was made from. */
    private static final String MADE_FROM = "made-from";

    private static final String HEAP = "-Xmx192m";

    /**
     * The analysis keeps two copies of the signal on the disk, in floats; the recording needs room
     * too.
     */
    private static final long WORKING_SHARE = 3, SPARE_BYTES = 100_000_000;

    /**
     * How far a report is.
     *
     * @param state none, waiting, making, ready or failed
     * @param why empty unless it failed
     * @param stale whether the run has grown since it was made
     */
    public record ReportState(String state, double progress, String why, boolean stale) {
        boolean isUnderWay() {
            return state.equals("waiting") || state.equals("making");
        }
    }

    private final Path folder;
    private final Workers workers;
    private final Map<String, ReportState> unfinished = new HashMap<>();
    private final Queue<LibraryRun> waiting = new ArrayDeque<>();
    private boolean working;

    ReportQueue(Path folder, Workers workers) {
        this.folder = folder.toAbsolutePath();
        this.workers = workers;
    }

    private Path placeOf(StoredRun run) {
        return folder.resolve(FOLDER).resolve(run.id());
    }

    /** Returns the report, or null if none has been made. */
    public @Nullable Path page(StoredRun run) {
        Path page = placeOf(run).resolve(Analysis.REPORT);
        return Files.isRegularFile(page, LinkOption.NOFOLLOW_LINKS) ? page : null;
    }

    public ReportState state(StoredRun run) {
        synchronized (this) {
            ReportState known = unfinished.get(run.id());
            if (known != null) {
                return known;
            }
        }
        return page(run) == null
                ? new ReportState("none", 0, "", false)
                : new ReportState(
                        "ready", 1, "", !madeFrom(run).equals(Long.toString(run.bytes())));
    }

    private String madeFrom(StoredRun run) {
        try {
            return Files.readString(placeOf(run).resolve(MADE_FROM));
        } catch (IOException e) {
            return "";
        }
    }

    /** Returns whether making a report would leave the recording room on the disk. */
    public boolean hasRoomFor(StoredRun run) {
        return folder.toFile().getUsableSpace() > WORKING_SHARE * run.bytes() + SPARE_BYTES;
    }

    /** Returns whether a report is missing or stale, and nobody is making it. */
    public boolean isNeeded(StoredRun run) {
        ReportState state = state(run);
        return !state.isUnderWay() && (state.stale() || !state.state().equals("ready"));
    }

    /** Has a report made, if that is needed. */
    public synchronized void order(LibraryRun entry) {
        if (isNeeded(entry.run())) {
            unfinished.put(entry.run().id(), new ReportState("waiting", 0, "", false));
            waiting.add(entry);
            if (!working) {
                working = true;
                workers.create("report", () -> makeNext() ? 0 : Job.DONE).start();
            }
        }
    }

    private synchronized @Nullable LibraryRun next() {
        LibraryRun entry = waiting.poll();
        working = entry != null;
        return entry;
    }

    private boolean makeNext() {
        LibraryRun entry = next();
        if (entry == null) {
            return false;
        }
        String why = "a fault in myogate, which is in the log";
        try {
            why = make(entry);
        } catch (IOException e) {
            why = e.getMessage() + "; check the disk";
        } finally {
            note(entry, why.isEmpty() ? null : new ReportState("failed", 0, why, false));
        }
        return true;
    }

    private synchronized void note(LibraryRun entry, @Nullable ReportState state) {
        unfinished.compute(entry.run().id(), (id, earlier) -> state);
    }

    /** Returns why it failed, or an empty string. */
    private String make(LibraryRun entry) throws IOException {
        StoredRun run = entry.run();
        if (!hasRoomFor(run)) {
            return "the disk has too little room; download the run, and process it on a computer";
        }
        note(entry, new ReportState("making", 0, "", false));
        long bytes = run.bytes();
        ProcessBuilder builder =
                new ProcessBuilder(command(entry)).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().keySet().removeAll(Set.of("NOTIFY_SOCKET", "MYOGATE_TOKEN"));
        Process process = builder.start();
        String why =
                "it was ended early, perhaps for want of memory; download the run, and process it on a computer";
        try (BufferedReader lines = process.inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.matches(ReportMaker.PROGRESS + "\\d{1,3}")) {
                    note(
                            entry,
                            new ReportState(
                                    "making",
                                    Integer.parseInt(line.substring(ReportMaker.PROGRESS.length()))
                                            / 100.0,
                                    "",
                                    false));
                } else if (line.startsWith(ReportMaker.ENDED)) {
                    why = line.substring(ReportMaker.ENDED.length());
                }
            }
        } finally {
            process.destroy();
        }
        if (why.isEmpty()) {
            Draft.store(placeOf(run).resolve(MADE_FROM), Long.toString(bytes).getBytes(UTF_8));
        }
        return why;
    }

    private List<String> command(LibraryRun entry) {
        List<String> words = new ArrayList<>();
        if (Files.isExecutable(Path.of("/usr/bin/nice"))) {
            words.addAll(List.of("/usr/bin/nice", "-n", "19"));
        }
        if (Files.isExecutable(Path.of("/usr/bin/ionice"))) {
            words.addAll(List.of("/usr/bin/ionice", "-t", "-c", "3"));
        }
        LibraryRun.RunFile session = entry.file(RunFiles.SESSION);
        words.addAll(
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        HEAP,
                        "-Xms16m",
                        "-XX:+UseSerialGC",
                        "-XX:-UsePerfData",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ReportMaker.class.getName(),
                        folder.resolve("run-" + entry.run().id()).toString(),
                        entry.title(),
                        session == null ? "" : session.path().toAbsolutePath().toString(),
                        placeOf(entry.run()).toString()));
        return words;
    }

    /**
     * Deletes the reports of runs that have gone, so that they do not outlast {@code
     * recording.keep}.
     */
    void keepOnly(List<StoredRun> runs) throws IOException {
        Set<String> ids = runs.stream().map(StoredRun::id).collect(Collectors.toSet());
        for (File place :
                Objects.requireNonNullElse(
                        folder.resolve(FOLDER).toFile().listFiles(), new File[0])) {
            if (!ids.contains(place.getName())
                    && new File(place, MADE_FROM).isFile()
                    && !Files.isSymbolicLink(place.toPath())) {
                for (File file :
                        Objects.requireNonNullElse(place.listFiles(File::isFile), new File[0])) {
                    Files.deleteIfExists(file.toPath());
                }
                if (!place.delete()) {
                    Logger.debug("{} could not be deleted", place);
                }
            }
        }
    }
}
