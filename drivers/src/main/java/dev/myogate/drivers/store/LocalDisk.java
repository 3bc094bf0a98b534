package dev.myogate.drivers.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** The real file system. */
public final class LocalDisk implements Disk {
    @Override
    public Disk.File open(Path path) throws IOException {
        return new LocalFile(path);
    }

    /** Makes the names in a folder survive a power cut, on systems that let a folder be synced. */
    public static void syncFolderOf(Path file) {
        try (FileChannel folder =
                FileChannel.open(requireNonNull(file.toAbsolutePath().getParent()))) {
            folder.force(true);
        } catch (IOException e) {
            Logger.debug("the folder of {} was not synced: {}", file, e.getMessage());
        }
    }

    private static final class LocalFile implements Disk.File {
        private final FileChannel channel;
        private Path path;
        private @Nullable Object identity;

        LocalFile(Path path) throws IOException {
            this.path = path;
            channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            syncFolderOf(path);
        }

        @Override
        public long size() throws IOException {
            return channel.size();
        }

        @Override
        public void write(byte[] bytes, long position) throws IOException {
            for (ByteBuffer buffer = ByteBuffer.wrap(bytes); buffer.hasRemaining(); ) {
                channel.write(buffer, position + buffer.position());
            }
        }

        @Override
        public void truncate(long size) throws IOException {
            channel.truncate(size);
        }

        @Override
        public void sync() throws IOException {
            channel.force(false);
            // Writes to a deleted or covered file succeed, and go nowhere.
            Object found = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
            if (identity != null && !identity.equals(found)) {
                throw new NoSuchFileException(path.toString());
            }
            identity = found;
        }

        @Override
        public void rename(Path target) throws IOException {
            Files.move(path, target);
            path = target;
            identity = null;
            syncFolderOf(target);
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
