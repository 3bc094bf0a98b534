package dev.myogate.runtime.library;

import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.time.TimelineFile;
import dev.myogate.runtime.files.RunFiles;
import dev.myogate.runtime.study.StoredRun;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run, with its files under names that mean something on a phone.
 *
 * @param title its date and participants, in characters that any file name may have
 */
public record LibraryRun(
        StoredRun run, StoredRun.RunStart start, String title, List<RunFile> files) {
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("uuuu-MM-dd_HHmm", Locale.ROOT);
    private static final int MAX_NAMED = 3;

    /**
     * One file.
     *
     * @param place where it lies in a copy of the run that commands can open
     * @param what it is, for people
     */
    public record RunFile(Path path, String place, String what) {
        public String id() {
            return place.replace('/', '.');
        }
    }

    /**
     * Gathers a run's files.
     *
     * @param session the folder of its events and session, or null if they have gone
     */
    static LibraryRun of(StoredRun run, @Nullable Path session, List<Path> manifests) {
        List<RunFile> files = new ArrayList<>();
        addRecordings(files, run.parts(), "", "");
        run.sources()
                .forEach(
                        (name, parts) ->
                                addRecordings(
                                        files,
                                        parts,
                                        RunFiles.SOURCE_PREFIX + name + "/",
                                        " of " + name));
        if (session != null) {
            add(files, session.resolve(RunFiles.EVENTS), "", "Events");
            add(files, session.resolve(RunFiles.SESSION), "", "Settings");
            for (int number = 1; Files.exists(session.resolve(RunFiles.reload(number))); number++) {
                add(
                        files,
                        session.resolve(RunFiles.reload(number)),
                        "",
                        "Settings after change " + number);
            }
        }
        manifests.forEach(manifest -> add(files, manifest, "", "Trials"));
        StoredRun.RunStart start = run.start();
        String date =
                Double.isNaN(start.unix())
                        ? run.name()
                        : DATE.format(
                                Instant.ofEpochSecond((long) start.unix())
                                        .atZone(ZoneId.systemDefault()));
        String title =
                Stream.concat(Stream.of(date), run.participants().stream().limit(MAX_NAMED))
                        .collect(Collectors.joining("_"));
        return new LibraryRun(run, start, title.replaceAll("[^\\w-]", "-"), files);
    }

    private static void addRecordings(
            List<RunFile> files, List<RawFiles.RawPart> parts, String inner, String whose) {
        for (int i = 0; i < parts.size(); i++) {
            add(
                    files,
                    parts.get(i).file(),
                    inner,
                    "Recording" + (parts.size() > 1 ? " " + (i + 1) : "") + whose);
        }
        if (!parts.isEmpty()) {
            add(
                    files,
                    parts.get(0).file().resolveSibling(TimelineFile.name(parts.get(0).run())),
                    inner,
                    "Sample times" + whose);
        }
    }

    private static void add(List<RunFile> files, Path path, String inner, String what) {
        if (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
            files.add(new RunFile(path, inner + path.getFileName(), what));
        }
    }

    /** Returns the name that a file is saved under by itself. */
    public String nameOf(RunFile file) {
        return title
                + "_"
                + file.what().toLowerCase(Locale.ROOT).replaceAll("[^\\w-]", "-")
                + file.place().substring(file.place().lastIndexOf('.'));
    }

    /** Returns null if the run has no such file. */
    public @Nullable RunFile file(String id) {
        return files.stream().filter(file -> file.id().equals(id)).findFirst().orElse(null);
    }
}
