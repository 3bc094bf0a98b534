package dev.myogate.runtime.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.files.RunFiles;
import dev.myogate.runtime.settings.ConfigFile;
import dev.myogate.runtime.settings.SmallFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The runs in a gateway's folder, of this release or any earlier one. */
public final class RunList {
    private final Path folder;
    private final StudyLog log;
    private final List<StoredRun> runs = new ArrayList<>();

    /** Reads the folder's headers and manifests, and none of its samples. */
    public RunList(Path given) {
        folder = given.toAbsolutePath();
        Map<String, List<RawFiles.RawPart>> own = partsByRun(folder);
        Map<String, Map<String, List<RawFiles.RawPart>>> sources = new LinkedHashMap<>();
        for (Path inner : inner(RunFiles.SOURCE_PREFIX)) {
            String source =
                    String.valueOf(inner.getFileName()).substring(RunFiles.SOURCE_PREFIX.length());
            partsByRun(inner)
                    .forEach(
                            (id, parts) ->
                                    sources.computeIfAbsent(id, key -> new TreeMap<>())
                                            .put(source, parts));
        }
        log = StudyLog.of(folder);
        sources.keySet().forEach(id -> own.putIfAbsent(id, List.of()));
        own.forEach(
                (id, parts) ->
                        runs.add(
                                new StoredRun(
                                        folder,
                                        nameOf(id, parts),
                                        id,
                                        parts,
                                        sources.getOrDefault(id, Map.of()),
                                        log.trials().stream()
                                                .filter(trial -> trial.run().equals(id))
                                                .toList())));
    }

    /** A run is named after its first file: raw-0003.bdf begins run-0003. */
    private static String nameOf(String id, List<RawFiles.RawPart> parts) {
        return "run-"
                + (parts.isEmpty()
                        ? id
                        : String.valueOf(parts.get(0).file().getFileName()).replaceAll("\\D", ""));
    }

    private static Map<String, List<RawFiles.RawPart>> partsByRun(Path folder) {
        Map<String, List<RawFiles.RawPart>> byRun = new LinkedHashMap<>();
        try {
            for (Path file : RawFiles.in(folder).values()) {
                RawFiles.RawPart part = RawFiles.describe(file);
                if (part != null) {
                    byRun.computeIfAbsent(part.run(), id -> new ArrayList<>()).add(part);
                }
            }
        } catch (NotDirectoryException e) {
            throw new InputException(
                    folder.toString(),
                    "this is not a folder",
                    "name the folder that a gateway recorded into");
        } catch (IOException e) {
            throw InputException.unreadable(folder, e);
        }
        return byRun;
    }

    private List<Path> inner(String prefix) {
        return Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                .filter(name -> name.startsWith(prefix))
                .sorted()
                .map(folder::resolve)
                .filter(Files::isDirectory)
                .toList();
    }

    /** Returns them from the oldest on. */
    public List<StoredRun> runs() {
        return runs;
    }

    /** Finds a run by its name, or by run- and its id. */
    public @Nullable StoredRun run(String name) {
        return runs.stream()
                .filter(run -> name.equals(run.name()) || name.equals("run-" + run.id()))
                .findFirst()
                .orElse(null);
    }

    /** Finds a trial by its name in any case, even if its run's recordings have gone. */
    public @Nullable StudyTrial trial(String name) {
        return log.trials().stream()
                .filter(trial -> trial.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    public StudyLog log() {
        return log;
    }

    /** Returns the run that the folder stands for, or null if it has none. */
    public @Nullable StoredRun latest() {
        String session = sessionIn(folder);
        return runs.stream()
                .filter(run -> !run.parts().isEmpty() || isSessionOf(run, session))
                .reduce((earlier, later) -> later)
                .orElse(runs.isEmpty() ? null : runs.get(runs.size() - 1));
    }

    /** Returns the folder of each run's events and session, by its id. */
    public Map<String, Path> sessions() {
        Map<String, Path> sessions = new HashMap<>();
        for (Path place : Stream.concat(inner("earlier-").stream(), Stream.of(folder)).toList()) {
            String session = sessionIn(place);
            runs.stream()
                    .filter(run -> isSessionOf(run, session))
                    .forEach(run -> sessions.put(run.id(), place));
        }
        return sessions;
    }

    public List<Map<String, Object>> toJson() {
        Map<String, Path> sessions = sessions();
        return runs.stream().map(run -> run.toJson(sessions.get(run.id()))).toList();
    }

    /** The earliest sessions do not hold their run's id, only the name of its first file. */
    private static boolean isSessionOf(StoredRun run, String session) {
        return session.contains("\nrun = \"")
                ? session.contains("\nrun = \"" + run.id() + "\"")
                : (!run.parts().isEmpty()
                        && session.contains(" " + run.parts().get(0).file().getFileName() + "."));
    }

    private static String sessionIn(Path place) {
        try {
            return new String(
                    SmallFile.read(
                            place.resolve(RunFiles.SESSION), ConfigFile.MAX_BYTES, "session"),
                    UTF_8);
        } catch (InputException e) {
            return "";
        }
    }
}
