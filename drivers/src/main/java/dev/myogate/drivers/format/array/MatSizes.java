package dev.myogate.drivers.format.array;

import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.support.InputException;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * Walks a MAT file's elements before it is loaded, since the library allocates what a header
 * claims.
 */
final class MatSizes {
    private static final long MAX_BYTES = 1L << 30;
    private static final int MAX_ELEMENTS = 1 << 20;
    private static final int MAX_DEPTH = 32;
    private static final int HEADER = 128;
    private static final int MATRIX = 14, COMPRESSED = 15;
    private static final int SPARSE_CLASS = 5, OPAQUE_CLASS = 17;

    private final ReadContext reading;
    private final long limit = Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 2);
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private long total;
    private int elements;

    private MatSizes(ReadContext reading) {
        this.reading = reading;
    }

    /** Returns the length of the variables that are whole, which may be less than the file's. */
    static long check(ReadContext reading) throws IOException {
        return new MatSizes(reading).walkFile();
    }

    private long walkFile() throws IOException {
        try (FileChannel file = FileChannel.open(reading.file())) {
            InputStream in = Channels.newInputStream(file);
            order =
                    read(in, HEADER).get(HEADER - 2) == 'I'
                            ? ByteOrder.LITTLE_ENDIAN
                            : ByteOrder.BIG_ENDIAN;
            long at = HEADER;
            while (at + 8 <= file.size()) {
                file.position(at);
                ByteBuffer tag = read(in, 8);
                long length = Integer.toUnsignedLong(tag.getInt(4));
                if (at + 8 + length > file.size()) {
                    break;
                }
                if (tag.getInt(0) == COMPRESSED) {
                    walkCompressed(in);
                } else {
                    walkVariable(tag, new BufferedInputStream(in));
                }
                at += 8 + length;
            }
            return at;
        }
    }

    private void walkCompressed(InputStream in) throws IOException {
        Inflater inflater = new Inflater();
        try {
            InputStream inflated =
                    new BufferedInputStream(new InflaterInputStream(in, inflater, 1 << 14));
            walkVariable(read(inflated, 8), inflated);
            // Reading on to the end has the checksum checked.
            if (inflated.readNBytes(8).length == 8) {
                throw lie();
            }
        } finally {
            inflater.end();
        }
    }

    private void walkVariable(ByteBuffer tag, InputStream in) throws IOException {
        long length = Integer.toUnsignedLong(tag.getInt(4));
        total += length;
        if (tag.getInt(0) != MATRIX) {
            throw lie();
        }
        if (total > limit) {
            throw reading.error(
                    "it unpacks to more than the "
                            + (limit >> 20)
                            + " MiB that a MAT file may take here",
                    "save only the variables that are needed, or export them as CSV");
        }
        walkMatrix(in, length, 0);
    }

    private void walkMatrix(InputStream in, long length, int depth) throws IOException {
        if (depth > MAX_DEPTH || ++elements > MAX_ELEMENTS) {
            throw reading.error(
                    "its structs and cells are too many, or nested too deeply",
                    "save the signal as a plain matrix");
        }
        int arrayClass = 0;
        long left = length;
        for (int part = 0; left > 0; part++) {
            ByteBuffer tag = read(in, 8);
            // Up to four bytes of content may share the tag's eight.
            int packedSize = tag.getInt(0) >>> 16;
            long size = packedSize != 0 ? 0 : Integer.toUnsignedLong(tag.getInt(4));
            long padded = (size + 7) / 8 * 8;
            left -= 8 + padded;
            if (left < 0 || packedSize > 4 || (part == 0 && size != 8)) {
                throw lie();
            }
            if (part == 0) {
                arrayClass = read(in, 8).getInt(0) & 0xFF;
            } else if (part == 1 && arrayClass != OPAQUE_CLASS && arrayClass != SPARSE_CLASS) {
                requireDimensions(in, size, padded, length);
            } else if (tag.getInt(0) == MATRIX) {
                walkMatrix(in, size, depth + 1);
            } else {
                in.skipNBytes(padded);
            }
        }
    }

    /** Every element takes a byte at least, so their number cannot pass the array's length. */
    private void requireDimensions(InputStream in, long size, long padded, long length)
            throws IOException {
        if (size > 256) {
            throw lie();
        }
        ByteBuffer dimensions = read(in, (int) padded);
        double count = 1;
        for (int i = 0; i + 4 <= size; i += 4) {
            count *= (double) Integer.toUnsignedLong(dimensions.getInt(i));
        }
        if (count > length) {
            throw lie();
        }
    }

    private ByteBuffer read(InputStream in, int length) throws IOException {
        byte[] bytes = new byte[length];
        new DataInputStream(in).readFully(bytes);
        return ByteBuffer.wrap(bytes).order(order);
    }

    private InputException lie() {
        return reading.damaged("the sizes in this MAT file do not agree");
    }
}
