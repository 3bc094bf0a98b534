package dev.myogate.runtime.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.InputException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import org.tinylog.Logger;

/**
 * The folder of a live run. What an earlier run left there moves to a numbered folder inside it,
 * and a lock on events.csv keeps a second gateway out.
 */
public final class SessionFolder {
    private static final List<String> NAMES = List.of(OutputFiles.EVENTS, OutputFiles.SESSION);

    private SessionFolder() {}

    /** Writes session.toml, and returns events.csv with its header written. */
    public static LineWriter open(Path folder, String sessionToml) {
        OutputFiles.createFolder(folder);
        Path events = folder.resolve(OutputFiles.EVENTS);
        try {
            if (Files.isRegularFile(events)) {
                try (FileChannel earlier = FileChannel.open(events, StandardOpenOption.WRITE)) {
                    lock(earlier, folder);
                }
            }
            moveAside(folder);
            FileChannel channel =
                    FileChannel.open(
                            events, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            lock(channel, folder);
            OutputFiles.replace(folder.resolve(OutputFiles.SESSION), sessionToml.getBytes(UTF_8));
            LineWriter lines = new LineWriter(events.toString(), Channels.newOutputStream(channel));
            EventWriter.csvHeader(lines);
            lines.flush();
            return lines;
        } catch (IOException e) {
            throw OutputFiles.unwritable(folder, e);
        }
    }

    private static void lock(FileChannel file, Path folder) throws IOException {
        if (file.tryLock() == null) {
            throw new InputException(
                    folder.toString(),
                    "another gateway is writing to this folder",
                    "stop it, or choose another --out");
        }
    }

    private static void moveAside(Path folder) throws IOException {
        List<Path> earlier =
                NAMES.stream()
                        .map(folder::resolve)
                        .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                        .toList();
        if (earlier.isEmpty()) {
            return;
        }
        Path aside;
        int number = 1;
        do {
            aside = folder.resolve(String.format(Locale.ROOT, "earlier-%04d", number++));
        } while (Files.exists(aside, LinkOption.NOFOLLOW_LINKS));
        Files.createDirectory(aside);
        for (Path file : earlier) {
            Files.move(file, aside.resolve(file.getFileName()));
        }
        Logger.info("{}: the files of an earlier run are now in {}", folder, aside.getFileName());
    }
}
