package dev.myogate.runtime.web;

import static dev.myogate.runtime.web.BodyShape.FILE;
import static dev.myogate.runtime.web.BodyShape.STRING;
import static dev.myogate.runtime.web.BodyShape.WHOLE;
import static dev.myogate.runtime.web.BodyShape.listOf;
import static dev.myogate.runtime.web.BodyShape.object;

import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.gateway.Gateway;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves the runs' own files from their folder, and nothing else: no other name, and no link. */
record FileRoutes(Gateway gateway) {
    private static final Pattern NAME =
            Pattern.compile(
                    "raw-\\d{4,9}\\.bdf|events\\.csv|session\\.toml|reload-\\d{4,9}\\.toml|timeline-\\w{1,32}\\.csv|manifest-\\d{4,9}\\.jsonl");
    private static final Pattern EARLIER_RUN = Pattern.compile("earlier-\\d{4,9}");
    private static final Pattern INNER = Pattern.compile("earlier-\\d{4,9}|source-[\\w-]{1,12}");
    private static final int MAX_LISTED = 1000;

    private static final BodyShape FILES =
            listOf(object("name", STRING, "bytes", WHOLE, "modified_unix_s", WHOLE));
    private static final BodyShape RUNS = listOf(object("run", STRING, "files", FILES));

    void addTo(RouteTable table) {
        table.get(
                "/recordings",
                "The folder's recordings with their timelines and manifests, and this run's events and session",
                FILES,
                request -> list(gateway.folder()));
        table.serve(
                "/recordings/{name}",
                "One of those files",
                FILE,
                request -> sendNamed(request, gateway.folder(), ""));
        table.serve(
                "/recordings/{folder}/{name}",
                "A file of an earlier run or of one of several sources, as /runs names it",
                FILE,
                request -> sendInner(request, request.parameter("folder"), INNER));
        table.get(
                "/earlier",
                "The events and sessions of earlier runs, newest first",
                RUNS,
                request -> earlierRuns());
        table.serve(
                "/earlier/{run}/{name}",
                "One of those files",
                FILE,
                request -> sendInner(request, request.parameter("run"), EARLIER_RUN));
    }

    private static boolean isServed(Path file) {
        return NAME.matcher(nameOf(file)).matches()
                && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
    }

    private static boolean isEarlierRun(Path folder) {
        return EARLIER_RUN.matcher(nameOf(folder)).matches()
                && Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS);
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static List<Path> newestFirst(@Nullable Path folder, Predicate<Path> wanted)
            throws IOException {
        if (folder == null || !Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(wanted)
                    .sorted(Comparator.reverseOrder())
                    .limit(MAX_LISTED)
                    .toList();
        }
    }

    private static List<Map<String, Object>> list(@Nullable Path folder) throws IOException {
        return newestFirst(folder, FileRoutes::isServed).stream()
                .map(FileRoutes::describe)
                .toList();
    }

    private static Map<String, Object> describe(Path file) {
        return Json.object(
                "name", nameOf(file),
                "bytes", file.toFile().length(),
                "modified_unix_s", file.toFile().lastModified() / 1000);
    }

    private List<Map<String, Object>> earlierRuns() throws IOException {
        List<Map<String, Object>> runs = new ArrayList<>();
        for (Path run : newestFirst(gateway.folder(), FileRoutes::isEarlierRun)) {
            runs.add(Json.object("run", nameOf(run), "files", list(run)));
        }
        return runs;
    }

    private void sendInner(Exchange request, String inner, Pattern allowed) throws IOException {
        Path folder = gateway.folder();
        if (folder == null
                || !allowed.matcher(inner).matches()
                || !Files.isDirectory(folder.resolve(inner), LinkOption.NOFOLLOW_LINKS)) {
            throw Refusal.notFound();
        }
        sendNamed(request, folder.resolve(inner), inner + "-");
    }

    private static void sendNamed(Exchange request, @Nullable Path folder, String prefix)
            throws IOException {
        String name = request.parameter("name");
        if (folder == null || !NAME.matcher(name).matches() || !isServed(folder.resolve(name))) {
            throw Refusal.notFound();
        }
        send(request, folder.resolve(name), prefix + name);
    }

    /** Has the answer saved under a name, which goes into a header as it is. */
    static void saveAs(Exchange request, String name) {
        request.set("Content-Disposition", "attachment; filename=\"" + name + "\"");
    }

    /** Sends a file to be saved. */
    static void send(Exchange request, Path path, String name) throws IOException {
        saveAs(request, name);
        show(request, path, FILE.mediaType());
    }

    /** Sends a file that may still be growing. */
    static void show(Exchange request, Path path, String type) throws IOException {
        try (FileChannel file =
                FileChannel.open(path, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS)) {
            ByteBuffer buffer = ByteBuffer.allocate(1 << 14);
            // The size is taken after the header, which so never counts a record that is not sent.
            int count = file.read(buffer);
            long left = file.size();

            request.begin(200, type, left == 0 ? -1 : left);
            for (; left > 0 && count > 0; count = file.read(buffer.clear())) {
                request.write(buffer.array(), (int) Math.min(left, count));
                left -= count;
            }
        }
    }
}
