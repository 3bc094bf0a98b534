package dev.myogate.drivers.format.array;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.format.NumberType;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** A file whose numbers are read in any order, through a cache of at most 4 MiB. */
public final class PagedFile implements AutoCloseable {
    private static final int PAGE_BITS = 11, SLOT_BITS = 11;

    private final ReadContext reading;
    private final FileChannel channel;
    private final ByteBuffer[] pages = new ByteBuffer[1 << SLOT_BITS];
    private final long[] held = new long[1 << SLOT_BITS];

    private PagedFile(ReadContext reading, FileChannel channel) {
        this.reading = reading;
        this.channel = channel;
    }

    /** Opens the file that is being read. */
    public static PagedFile open(ReadContext reading) {
        try {
            return new PagedFile(reading, FileChannel.open(reading.file()));
        } catch (IOException e) {
            throw InputException.unreadable(reading.file(), e);
        }
    }

    /** Opens an empty temporary file for what is unpacked. It is deleted on closing. */
    public static PagedFile scratch(ReadContext reading) {
        try {
            return new PagedFile(
                    reading,
                    FileChannel.open(
                            Files.createTempFile("myogate", null),
                            StandardOpenOption.READ,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE));
        } catch (IOException e) {
            throw noRoom(reading, e);
        }
    }

    private static InputException noRoom(ReadContext reading, IOException cause) {
        return reading.error(
                "it cannot be unpacked to a temporary file: " + cause.getMessage(),
                "set TMPDIR to a folder with room for it");
    }

    public long size() {
        try {
            return channel.size();
        } catch (IOException e) {
            throw InputException.unreadable(reading.file(), e);
        }
    }

    /** Adds bytes to a temporary file. */
    public void append(byte[] bytes, int length) {
        try {
            for (ByteBuffer rest = ByteBuffer.wrap(bytes, 0, length); rest.hasRemaining(); ) {
                channel.write(rest);
            }
        } catch (IOException e) {
            throw noRoom(reading, e);
        }
    }

    public double number(long at, NumberType type, ByteOrder order) {
        long page = at >> PAGE_BITS;
        // Scrambled, since columns that lie a power of two apart would share a slot.
        int slot = (int) ((page * 0x9E3779B97F4A7C15L) >>> (64 - SLOT_BITS));
        int within = (int) (at - (page << PAGE_BITS));
        if (pages[slot] == null
                || held[slot] != page
                || within + type.bytes() > pages[slot].limit()) {
            load(slot, page);
            if (within + type.bytes() > pages[slot].limit()) {
                throw reading.damaged("the file ends too soon, before byte " + at);
            }
        }
        return type.get(pages[slot].order(order), within);
    }

    /** Reads so many characters of one byte each. */
    String text(long at, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) number(at + i, NumberType.I1, ByteOrder.LITTLE_ENDIAN);
        }
        return new String(bytes, UTF_8);
    }

    private void load(int slot, long page) {
        // Pages overlap, so that no number is split between two.
        ByteBuffer buffer =
                pages[slot] == null
                        ? ByteBuffer.allocate((1 << PAGE_BITS) + Long.BYTES)
                        : pages[slot].clear();
        try {
            for (int read = 0; read >= 0 && buffer.hasRemaining(); ) {
                read = channel.read(buffer, (page << PAGE_BITS) + buffer.position());
            }
        } catch (IOException e) {
            throw InputException.unreadable(reading.file(), e);
        }
        pages[slot] = buffer.flip();
        held[slot] = page;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw InputException.unreadable(reading.file(), e);
        }
    }
}
