package dev.myogate.runtime.files;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.store.LocalDisk;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/**
 * A file that takes its target's place only when it is whole, so a failure leaves an earlier one.
 */
public final class Draft implements AutoCloseable {
    private final Path target;
    private final Path path;

    /** Refuses a target that belongs to a live run. */
    public static Draft of(Path target) {
        RunFiles.requireOther(target);
        return new Draft(target);
    }

    /**
     * Writes a gateway's own file whole or not at all, and returns once it would survive a power
     * cut.
     */
    public static void store(Path target, byte[] content) throws IOException {
        Path folder = requireNonNull(target.toAbsolutePath().getParent());
        if (!Files.isDirectory(folder)) {
            LocalDisk.syncFolderOf(Files.createDirectories(folder));
        }
        try (Draft draft = new Draft(target)) {
            Files.write(draft.path(), content);
            draft.publish();
        }
    }

    private Draft(Path target) {
        this.target = target;
        path =
                target.resolveSibling(
                        "." + target.getFileName() + "." + ProcessHandle.current().pid());
        path.toFile().deleteOnExit();
    }

    /** Returns where to write. */
    public Path path() {
        return path;
    }

    public void publish() throws IOException {
        try (FileChannel written = FileChannel.open(path, StandardOpenOption.WRITE)) {
            written.force(false);
        }
        Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
        LocalDisk.syncFolderOf(target);
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
    }
}
