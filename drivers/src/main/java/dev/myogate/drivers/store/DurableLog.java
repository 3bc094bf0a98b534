package dev.myogate.drivers.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.support.Quietly;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * A file of lines that holds only whole ones. What is written to this stream is stored at the next
 * {@link #commit}, or at a later one if the disk fails meanwhile. One thread.
 */
public final class DurableLog extends OutputStream {
    private static final int MAX_PENDING = 1 << 20;

    private final Disk disk;
    private final Folder folder;
    private final String name;
    private final byte[] header;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
    private final DiskFaults faults;
    private Disk.@Nullable File file;
    private long size;
    private long storedLines;

    public DurableLog(Disk disk, Folder folder, String name, String headerLine) {
        this(disk, folder, name, headerLine, "events");
    }

    /** Takes, for messages, a word for what the lines are. */
    public DurableLog(Disk disk, Folder folder, String name, String headerLine, String what) {
        faults = new DiskFaults(what);
        this.disk = disk;
        this.folder = folder;
        this.name = name;
        header = (headerLine + "\n").getBytes(UTF_8);
    }

    /** Takes whole lines, or drops them if too many are waiting for the disk. */
    @Override
    public void write(byte[] lines, int offset, int length) {
        if (pending.size() + length <= MAX_PENDING) {
            pending.write(lines, offset, length);
        }
    }

    /** Takes whole lines of text. */
    public void append(String lines) {
        byte[] bytes = lines.getBytes(UTF_8);
        write(bytes, 0, bytes.length);
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    /** Stores and syncs what is waiting, and returns whether that worked. */
    public boolean commit() {
        if (file != null && pending.size() == 0) {
            return true;
        }
        byte[] lines = pending.toByteArray();
        try {
            Disk.File open = file != null ? file : reopen();
            open.write(lines, size);
            open.sync();
        } catch (IOException e) {
            abandon();
            faults.failed(e);
            return false;
        }
        size += lines.length;
        storedLines += IntStream.range(0, lines.length).filter(i -> lines[i] == '\n').count();
        pending.reset();
        faults.worked();
        return true;
    }

    /**
     * Writes over a torn tail. After a change of disk the file may be new, or an older one of ours.
     */
    private Disk.File reopen() throws IOException {
        Disk.File open = disk.open(folder.ready().resolve(name));
        file = open;
        long found = open.size();
        boolean tornTail = found >= size && found - size <= pending.size() && size > 0;
        if (found <= header.length) {
            size = 0;
            open.write(header, 0);
            size = header.length;
        } else if (!tornTail) {
            size = found;
        }
        return open;
    }

    private void abandon() {
        try {
            if (file != null && size > 0) {
                file.truncate(size);
            }
        } catch (IOException e) {
            Logger.debug(
                    "{} keeps a torn line until it is written again: {}", name, e.getMessage());
        }
        close();
    }

    public long storedLines() {
        return storedLines;
    }

    @Override
    public void close() {
        Quietly.close(file);
        file = null;
    }
}
