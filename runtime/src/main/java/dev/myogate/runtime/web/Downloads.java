package dev.myogate.runtime.web;

import dev.myogate.runtime.files.Json;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Serves a run's own files from its folder, and nothing else: no other name, and no link. */
final class Downloads {
    private static final String PREFIX = "/recordings/";
    private static final Pattern NAME =
            Pattern.compile(
                    "raw-\\d{4,9}\\.bdf|events\\.csv|session\\.toml|reload-\\d{4,9}\\.toml");
    private static final int MAX_LISTED = 1000;

    private Downloads() {}

    private static boolean isServed(Path file) {
        return NAME.matcher(String.valueOf(file.getFileName())).matches()
                && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS);
    }

    static List<Map<String, Object>> list(@Nullable Path folder) throws IOException {
        if (folder == null || !Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Downloads::isServed)
                    .sorted(Comparator.reverseOrder())
                    .limit(MAX_LISTED)
                    .map(
                            file ->
                                    Json.object(
                                            "name",
                                            String.valueOf(file.getFileName()),
                                            "bytes",
                                            file.toFile().length()))
                    .toList();
        }
    }

    static void send(Exchange exchange, @Nullable Path folder, String path) throws IOException {
        String name = path.startsWith(PREFIX) ? path.substring(PREFIX.length()) : "";
        if (folder == null || !NAME.matcher(name).matches() || !isServed(folder.resolve(name))) {
            throw new Refusal(404, "there is nothing here");
        }
        try (FileChannel file =
                FileChannel.open(
                        folder.resolve(name), StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS)) {
            ByteBuffer buffer = ByteBuffer.allocate(1 << 14);
            // The size is taken after the header, which so never counts a record that is not sent.
            int count = file.read(buffer);
            long left = file.size();
            exchange.set("Content-Disposition", "attachment; filename=\"" + name + "\"");
            exchange.begin(200, "application/octet-stream", left == 0 ? -1 : left);
            for (; left > 0 && count > 0; count = file.read(buffer.clear())) {
                exchange.write(buffer.array(), (int) Math.min(left, count));
                left -= count;
            }
        }
    }
}
