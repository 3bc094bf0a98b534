package dev.myogate.drivers.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * Real files, on which chosen operations fail after doing half their work. It also keeps what each
 * file held when it was last synced, which is all that a power cut is sure to leave.
 */
final class FaultyDisk implements Disk {
    final Map<Path, byte[]> synced = new TreeMap<>();
    int operations;
    Runnable afterEachOperation = () -> {};

    private final IntPredicate fails;

    FaultyDisk(IntPredicate fails) {
        this.fails = fails;
    }

    private void step(boolean failing) throws IOException {
        afterEachOperation.run();
        if (failing) {
            throw new IOException("No space left on device");
        }
    }

    @Override
    public Disk.File open(Path first) throws IOException {
        step(fails.test(operations++));
        FileChannel channel =
                FileChannel.open(first, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        return new Disk.File() {
            private Path path = first;

            @Override
            public long size() throws IOException {
                return channel.size();
            }

            @Override
            public void write(byte[] bytes, long position) throws IOException {
                boolean failing = fails.test(operations++);
                // The header's count lies within one sector, so it is written whole or not at all.
                channel.write(
                        ByteBuffer.wrap(
                                bytes,
                                0,
                                !failing ? bytes.length : bytes.length > 8 ? bytes.length / 2 : 0),
                        position);
                step(failing);
            }

            @Override
            public void truncate(long size) throws IOException {
                step(fails.test(operations++));
                channel.truncate(size);
            }

            @Override
            public void sync() throws IOException {
                step(fails.test(operations++));
                synced.put(path, Files.readAllBytes(path));
            }

            @Override
            public void rename(Path target) throws IOException {
                step(fails.test(operations++));
                Files.move(path, target);
                synced.put(target, synced.remove(path));
                path = target;
            }

            @Override
            public void close() throws IOException {
                channel.close();
            }
        };
    }
}
