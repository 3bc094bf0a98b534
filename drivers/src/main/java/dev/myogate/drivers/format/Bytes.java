package dev.myogate.drivers.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** A binary file, read in order through a small buffer. Numbers are little-endian. */
public final class Bytes implements AutoCloseable {
    private final Path file;
    private final FileChannel channel;
    private final long size;
    private final ByteBuffer buffer =
            ByteBuffer.allocate(1 << 14).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    private long filledTo;

    public Bytes(Path file) {
        this.file = file;
        try {
            size = Files.size(file);
            channel = FileChannel.open(file);
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    /** Hands the file to a reader, and closes it if the reader refuses it. */
    public Recording openAs(Function<Bytes, Recording> reader) {
        try {
            return reader.apply(this);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Returns the size that the file had when it was opened. */
    public long size() {
        return size;
    }

    public long position() {
        return filledTo - buffer.remaining();
    }

    public Bytes seek(long position) {
        if (position <= filledTo && position >= filledTo - buffer.limit()) {
            buffer.position((int) (buffer.limit() - (filledTo - position)));
        } else {
            filledTo = position;
            buffer.limit(0);
        }
        return this;
    }

    /** Returns the buffer with at least so many bytes, a few at most, ready to be taken. */
    public ByteBuffer need(int count) {
        try {
            while (buffer.remaining() < count) {
                int read = channel.read(buffer.compact(), filledTo);
                buffer.flip();
                if (read < 0) {
                    throw new InputException(
                            file.toString(),
                            "the file ends too soon, at byte " + filledTo,
                            "copy or export the file again");
                }
                filledTo += read;
            }
            return buffer;
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }

    public byte[] fill(byte[] target) {
        for (int at = 0; at < target.length; ) {
            int length = Math.min(need(1).remaining(), target.length - at);
            buffer.get(target, at, length);
            at += length;
        }
        return target;
    }

    public String text(int length) {
        return new String(fill(new byte[length]), ISO_8859_1);
    }

    /** Reads a signed integer of one to four bytes. */
    public int signed(int length) {
        need(length);
        int value = 0;
        for (int i = 0; i < length; i++) {
            value = value >>> 8 | buffer.get() << 24;
        }
        return value >> (32 - 8 * length);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }
}
