package dev.myogate.drivers.format.xdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.format.NumberType;
import dev.myogate.drivers.format.table.Rows;
import java.nio.ByteOrder;

/** The samples of one stream, as its chunks are met. */
final class XdfSamples {
    private static final int MAX_TEXT_BYTES = 1024;

    private final XdfStream stream;
    private final XdfChunks chunks;
    private long left;
    private double stamp = Double.NaN;

    /** The last sample's time on the recorder's clock, and its texts if it has any. */
    double time = Double.NaN;

    String text = "";

    XdfSamples(XdfStream stream, XdfChunks chunks) {
        this.stream = stream;
        this.chunks = chunks;
    }

    /** Begins a chunk of this stream's samples. */
    void begin() {
        left = chunks.count();
        if (left < 0 || left > chunks.left()) {
            reject();
        }
    }

    /**
     * Reads the chunk's next sample, and its numbers into the start of a row; false after the last.
     */
    boolean next(double[] row) {
        if (left == 0) {
            return false;
        }
        left--;
        NumberType type = stream.type();
        int width = stream.columns().size();
        int stampBytes = chunks.left() > 0 ? chunks.bytes.signed(1) : -1;
        if ((stampBytes != 0 && stampBytes != Double.BYTES)
                || chunks.left() < stampBytes + (type == null ? 0 : (long) width * type.bytes())) {
            return reject();
        }
        // A stamp that is left out follows from the rate.
        stamp =
                stampBytes > 0
                        ? chunks.bytes.need(8).getDouble()
                        : stamp + (stream.rateHz() > 0 ? 1 / stream.rateHz() : 0);
        time = stream.clock().correct(stamp, time);
        text = "";
        for (int i = 0; i < width; i++) {
            if (type != null) {
                row[i] = Rows.cell(type.next(chunks.bytes, ByteOrder.LITTLE_ENDIAN));
            } else if (!readText()) {
                return reject();
            }
        }
        return true;
    }

    private boolean readText() {
        long length = chunks.count();
        if (length < 0 || length > chunks.left()) {
            return false;
        }
        long end = chunks.bytes.position() + length;
        if (text.length() < MAX_TEXT_BYTES) {
            text +=
                    " "
                            + new String(
                                    chunks.bytes.fill(
                                            new byte[(int) Math.min(length, MAX_TEXT_BYTES)]),
                                    UTF_8);
        }
        chunks.bytes.seek(end);
        return true;
    }

    private boolean reject() {
        left = 0;
        chunks.reject();
        return false;
    }
}
