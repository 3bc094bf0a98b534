package dev.myogate.drivers.emit.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.store.Disk;
import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.drivers.support.Quietly;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lines that wait on disk until they are confirmed, in files of 64 KiB. When it is full the oldest
 * file goes, and while the disk fails they wait in memory. Any thread may call it.
 */
public final class Spool implements AutoCloseable {

    private static final int SEGMENT_BYTES = 1 << 16;

    /** A file's lines. They are in memory while they are being added, written or sent. */
    private static final class Segment {
        final long number;
        final long first;
        final List<String> lines = new ArrayList<>();
        int count;
        int written;
        long bytes;
        long writtenBytes;
        boolean open;

        Segment(long number, long first) {
            this.number = number;
            this.first = first;
        }
    }

    private final Path folder;
    private final long maxBytes;
    private final LogThrottle warnings;
    private final Deque<Segment> segments = new ArrayDeque<>();
    private @Nullable FileChannel lock;
    private long lastNumber;
    private long end;
    private long cursor;
    private long confirmed;
    private long bytes;
    private volatile long dropped;

    /** Takes up what an earlier run left in the folder. */
    public Spool(Path folder, long maxBytes) {
        this.folder = folder;
        this.maxBytes = maxBytes;
        warnings = new LogThrottle(folder.toString());
        try {
            takeLock();
            try (Stream<Path> files = Files.list(folder)) {
                files.map(file -> String.valueOf(file.getFileName()))
                        .filter(name -> name.matches("v1-\\d{12}\\.jsonl"))
                        .sorted()
                        .forEach(this::takeUp);
            }
        } catch (IOException e) {
            failed(e);
        }
    }

    private void takeLock() throws IOException {
        Files.createDirectories(folder);
        lock =
                FileChannel.open(
                        folder.resolve(".lock"),
                        StandardOpenOption.CREATE,
                        StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            close();
            throw new InputException(
                    folder.toString(),
                    "another gateway spools its events here",
                    "give this one a spool of its own");
        }
    }

    private void takeUp(String name) {
        lastNumber = Long.parseLong(name.substring(3, 15));
        Segment segment = new Segment(lastNumber, end);
        List<String> lines = read(segment);
        segment.count = lines.size();
        segment.written = lines.size();
        segment.bytes = lines.stream().mapToLong(line -> line.length() + 1L).sum();
        segments.add(segment);
        end += segment.count;
        bytes += segment.bytes;
    }

    /** The name has the format's version. A file is lines of UTF-8; a torn last one is ignored. */
    private Path fileOf(Segment segment) {
        return folder.resolve(String.format(Locale.ROOT, "v1-%012d.jsonl", segment.number));
    }

    private List<String> read(Segment segment) {
        try (InputStream in = Files.newInputStream(fileOf(segment))) {
            String text = new String(in.readNBytes(2 * SEGMENT_BYTES), UTF_8);
            return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
        } catch (IOException e) {
            failed(e);
            return List.of();
        }
    }

    /** Adds a line of ASCII, which is on the disk after the next {@link #sync}. */
    public synchronized void add(String line) {
        if (segments.isEmpty() || !segments.getLast().open) {
            segments.add(new Segment(++lastNumber, end));
        }
        Segment last = segments.getLast();
        last.lines.add(line);
        last.count++;
        last.bytes += line.length() + 1;
        last.open = last.bytes < SEGMENT_BYTES;
        end++;
        bytes += line.length() + 1;
        while (bytes > maxBytes && segments.size() > 1) {
            Segment oldest = removeOldest();
            lose(oldest.first + oldest.count - Math.max(oldest.first, cursor));
        }
    }

    private synchronized void lose(long lines) {
        dropped += Math.max(0, lines);
    }

    public synchronized void sync() {
        for (Segment segment : segments) {
            try {
                if (segment.written < segment.count) {
                    write(segment);
                }
            } catch (IOException e) {
                failed(e);
                return;
            }
            if (!segment.open && cursor < segment.first) {
                segment.lines.clear();
            }
        }
    }

    private void write(Segment segment) throws IOException {
        Files.createDirectories(folder);
        byte[] fresh =
                (String.join("\n", segment.lines.subList(segment.written, segment.count)) + "\n")
                        .getBytes(UTF_8);
        try (Disk.File file = new LocalDisk().open(fileOf(segment))) {
            file.write(fresh, segment.writtenBytes);
            file.sync();
        }
        segment.written = segment.count;
        segment.writtenBytes += fresh.length;
    }

    /** Returns the next lines to send, and moves past them. */
    public synchronized List<String> next(int most) {
        for (Segment segment : segments) {
            if (cursor < segment.first + segment.count) {
                if (segment.lines.isEmpty()) {
                    segment.lines.addAll(read(segment));
                }
                int from = (int) Math.max(0, cursor - segment.first),
                        to = Math.min(segment.count, from + most);
                int found = Math.min(to, segment.lines.size());
                cursor = segment.first + to;
                lose(to - Math.max(from, found));
                return List.copyOf(segment.lines.subList(Math.min(from, found), found));
            }
        }
        return List.of();
    }

    /** Returns how many lines have been handed out, as a mark for {@link #confirm}. */
    public synchronized long position() {
        return cursor;
    }

    public synchronized long waiting() {
        return segments.isEmpty() ? 0 : end - Math.max(cursor, segments.getFirst().first);
    }

    /** Lets go of the lines before a mark. */
    public synchronized void confirm(long position) {
        confirmed = Math.max(confirmed, position);
        while (!segments.isEmpty()
                && segments.getFirst().first + segments.getFirst().count <= confirmed) {
            removeOldest();
        }
        if (!segments.isEmpty() && segments.getLast().first < confirmed) {
            // A new file keeps short what a restart would send again.
            segments.getLast().open = false;
        }
    }

    /** Goes back to the first line that is not confirmed. */
    public synchronized void rewind() {
        cursor = confirmed;
    }

    private Segment removeOldest() {
        Segment oldest = segments.removeFirst();
        bytes -= oldest.bytes;
        Quietly.close(() -> Files.deleteIfExists(fileOf(oldest)));
        return oldest;
    }

    private void failed(IOException e) {
        warnings.warn(
                "the spool's disk fails, so events wait in memory",
                ": " + e.getMessage(),
                "free some space, or name another spool");
    }

    public long dropped() {
        return dropped;
    }

    @Override
    public synchronized void close() {
        Quietly.close(lock);
    }
}
