package dev.myogate.drivers.format.xdf;

import dev.myogate.drivers.format.Bytes;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.ReadOptions;

/** One pass over an XDF file's chunks. Each has a length and a tag, and most a stream's number. */
final class XdfChunks implements AutoCloseable {
    static final int STREAM_HEADER = 2, SAMPLES = 3, CLOCK_OFFSET = 4;

    private static final int MAGIC_BYTES = 4;

    /** A recorder writes these 16 bytes every few seconds, for a reader to find its place by. */
    private static final long BOUNDARY_HIGH = 0x43A546DCCBF5410FL,
            BOUNDARY_LOW = 0xB30ED5467383CBE4L;

    final Bytes bytes;
    int tag;
    int stream;

    private final ReadContext reading;
    private long start;
    private long end = MAGIC_BYTES;

    XdfChunks(ReadContext reading) {
        this.reading = reading;
        bytes = new Bytes(reading.file());
    }

    /** Moves to the content of the next chunk that belongs to a stream, or returns false. */
    boolean next() {
        while (end < bytes.size()) {
            start = end;
            end = bytes.size();
            bytes.seek(start);
            long length = count();
            if (length < 2 || length > left()) {
                boolean cut = length > left() || left() < Long.BYTES;
                skipDamage(cut);
                continue;
            }
            end = bytes.position() + length;
            tag = bytes.signed(2);
            if (tag >= STREAM_HEADER && tag <= CLOCK_OFFSET && left() >= Integer.BYTES) {
                stream = bytes.signed(4);
                return true;
            }
        }
        return false;
    }

    /** Returns how many bytes of this chunk are still to be read. */
    long left() {
        return end - bytes.position();
    }

    /** Reads a number that follows its own length of 1, 4 or 8 bytes; negative if there is none. */
    long count() {
        int size = left() > 0 ? bytes.signed(1) : 0;
        if (size > left()) {
            return -1;
        }
        return switch (size) {
            case 1 -> bytes.signed(1) & 0xFF;
            case 4 -> Integer.toUnsignedLong(bytes.signed(4));
            case 8 -> bytes.need(8).getLong();
            default -> -1;
        };
    }

    /** Gives up the rest of a chunk whose content makes no sense, if the user allows it. */
    void reject() {
        if (!reading.options().has(ReadOptions.Switch.LENIENT)) {
            throw reading.error(
                    "this XDF file is damaged in the chunk at byte " + start,
                    "copy it again, or read what is sound with "
                            + reading.options().spell("lenient"));
        }
        reading.note("damaged chunks are left out");
        bytes.seek(end);
    }

    /** Goes on after the next boundary. Without one, this is how a recorder's crash ends a file. */
    private void skipDamage(boolean cut) {
        long high = 0;
        long low = 0;
        boolean zeros = true;
        bytes.seek(start);
        while (left() > 0 && !(high == BOUNDARY_HIGH && low == BOUNDARY_LOW)) {
            high = high << 8 | low >>> 56;
            low = low << 8 | (bytes.signed(1) & 0xFF);
            zeros &= low == 0;
        }
        if (left() == 0 && (cut || zeros)) {
            reading.note("the file is cut short, and its whole chunks are read");
        } else {
            end = bytes.position();
            reject();
        }
    }

    @Override
    public void close() {
        bytes.close();
    }
}
