package dev.myogate.runtime.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.store.Folder;
import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.runtime.files.Draft;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.files.RunFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The folder of a live run. An earlier run's recordings stay where they are, and its events and
 * session move to a numbered folder. A lock keeps a second gateway out.
 */
public final class SessionFolder implements Folder, AutoCloseable {
    private static final List<String> NAMES = List.of(RunFiles.EVENTS, RunFiles.SESSION);

    private final Path folder;
    private final String sessionToml;
    private @Nullable FileChannel lock;

    /**
     * Refuses a folder that is a mistake. One that is only full is tried again later.
     *
     * @param sessionToml must differ from any other run's
     */
    public SessionFolder(Path folder, String sessionToml) {
        this.folder = folder;
        this.sessionToml = sessionToml;
        try {
            ready();
        } catch (Taken e) {
            throw new InputException(
                    folder.toString(),
                    String.valueOf(e.getMessage()),
                    "stop it, or choose another --out");
        } catch (IOException e) {
            Path nearest = folder.toAbsolutePath();
            while (!Files.exists(nearest, LinkOption.NOFOLLOW_LINKS)) {
                nearest = requireNonNull(nearest.getParent());
            }
            if (!Files.isDirectory(nearest)
                    || !Files.isWritable(nearest)
                    || nearest.toFile().getUsableSpace() > 1 << 20
                    || nearest.toFile().getTotalSpace() == 0) {
                throw OutputFiles.unwritable(folder, e);
            }
        }
    }

    @Override
    public synchronized Path ready() throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
            LocalDisk.syncFolderOf(folder);
        }
        Path session = folder.resolve(RunFiles.SESSION);
        // After a change of disk, the folder of this name may be another run's.
        boolean ours =
                Files.isRegularFile(session)
                        && Files.size(session) < 4L * sessionToml.length() + 1000
                        && new String(Files.readAllBytes(session), UTF_8).endsWith(sessionToml);
        if (lock == null || !ours || !Files.exists(folder.resolve(RunFiles.LOCK))) {
            takeLock();
        }
        if (!ours) {
            moveAside();
            String heading =
                    "# This run's recordings are numbered from "
                            + RawFiles.name(RawFiles.nextNumber(folder))
                            + ".\n";
            write(session, heading + sessionToml);
        }
        return folder;
    }

    /** Stores a config that the run was given later. A failing disk does not keep it from use. */
    public void keepReload(String toml, int number) {
        Path file = folder.resolve(RunFiles.reload(number));
        try {
            write(file, toml);
        } catch (IOException e) {
            Logger.warn("{}: {}", file, OutputFiles.unwritable(file, e).getMessage());
        }
    }

    private static void write(Path file, String text) throws IOException {
        Draft.store(file, text.getBytes(UTF_8));
    }

    public Path path() {
        return folder;
    }

    private void takeLock() throws IOException {
        close();
        FileChannel channel =
                FileChannel.open(
                        folder.resolve(RunFiles.LOCK),
                        StandardOpenOption.CREATE,
                        StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            throw new Taken();
        }
        lock = channel;
    }

    private void moveAside() throws IOException {
        List<Path> earlier;
        try (Stream<Path> files = Files.list(folder)) {
            earlier =
                    files.filter(
                                    file ->
                                            NAMES.contains(file.getFileName().toString())
                                                    || file.getFileName()
                                                            .toString()
                                                            .matches("reload-\\d{4,}\\.toml"))
                            .toList();
        }
        if (earlier.isEmpty()) {
            return;
        }
        Path aside = OutputFiles.numberedFolder(folder.resolve("earlier"));
        for (Path file : earlier) {
            LocalDisk.syncFolderOf(Files.move(file, aside.resolve(file.getFileName())));
        }
        Logger.info(
                "{}: an earlier run's events and session are now in {}",
                folder,
                aside.getFileName());
    }

    @Override
    public synchronized void close() {
        Quietly.close(lock);
        lock = null;
    }

    private static final class Taken extends IOException {
        private static final long serialVersionUID = 1L;

        Taken() {
            super("another gateway is writing to this folder");
        }
    }
}
