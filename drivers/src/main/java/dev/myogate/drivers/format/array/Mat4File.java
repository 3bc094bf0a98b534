package dev.myogate.drivers.format.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.myogate.drivers.format.Bytes;
import dev.myogate.drivers.format.NumberType;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * A MAT file of version 4: matrices one after another, each behind five whole numbers and a name.
 * The first number's decimal digits give the byte order, the type of number and the kind of matrix.
 */
public final class Mat4File {
    private static final int HEADER = 20, MAX_NAME = 256, TEXT = 1, SPARSE = 2;
    private static final List<NumberType> TYPES =
            List.of(
                    NumberType.F8,
                    NumberType.F4,
                    NumberType.I4,
                    NumberType.I2,
                    NumberType.U2,
                    NumberType.U1);

    private record MatrixHead(
            ByteOrder order, int code, int rows, int columns, int imaginary, int nameBytes) {
        static MatrixHead of(ByteBuffer bytes) {
            bytes.order(
                    bytes.get(0) == 0 && bytes.get(2) != 0
                            ? ByteOrder.BIG_ENDIAN
                            : ByteOrder.LITTLE_ENDIAN);
            int code = bytes.getInt(0) - (bytes.order().equals(ByteOrder.BIG_ENDIAN) ? 1000 : 0);
            return new MatrixHead(
                    bytes.order(),
                    code,
                    bytes.getInt(4),
                    bytes.getInt(8),
                    bytes.getInt(12),
                    bytes.getInt(16));
        }

        boolean isSound() {
            return code >= 0
                    && code / 10 < TYPES.size()
                    && code % 10 <= SPARSE
                    && rows >= 0
                    && columns >= 0
                    && imaginary >>> 1 == 0
                    && nameBytes > 1
                    && nameBytes <= MAX_NAME;
        }
    }

    private Mat4File() {}

    /** It has no signature, so its first header and name must make sense. */
    public static boolean isOne(String start) {
        if (start.length() < HEADER) {
            return false;
        }
        MatrixHead head = MatrixHead.of(ByteBuffer.wrap(start.getBytes(ISO_8859_1)));
        return head.isSound()
                && start.length() >= HEADER + head.nameBytes()
                && start.substring(HEADER, HEADER + head.nameBytes()).matches("[!-~][ -~]*\0+");
    }

    public static Recording open(ReadContext reading) {
        PagedFile bytes = PagedFile.open(reading);
        return ArrayRecording.open(
                reading, "MAT", bytes::close, file -> load(reading, bytes, file));
    }

    private static void load(ReadContext reading, PagedFile bytes, Workspace file) {
        long size = bytes.size();
        try (Bytes heads = new Bytes(reading.file())) {
            for (long at = 0; at + HEADER <= size; ) {
                MatrixHead head =
                        MatrixHead.of(ByteBuffer.wrap(heads.seek(at).fill(new byte[HEADER])));
                if (!head.isSound()) {
                    throw reading.damaged(
                            "this MAT file has no matrix where one should begin, at byte " + at);
                }
                NumberType type = TYPES.get(head.code() / 10);
                long start = at + HEADER + head.nameBytes();
                double length =
                        (double) head.rows()
                                * head.columns()
                                * type.bytes()
                                * (1 + head.imaginary());
                if (start + length > size) {
                    reading.note("the file is cut short, and its last variable is left out");
                    return;
                }
                String name = heads.text(head.nameBytes()).replace("\0", "");
                NumberArray array =
                        NumberArray.byColumns(
                                new long[] {head.rows(), head.columns()},
                                type.isWhole(),
                                index ->
                                        bytes.number(
                                                start + index * type.bytes(), type, head.order()));
                if (head.code() % 10 == TEXT) {
                    file.addCharacters(name, array);
                } else if (head.code() % 10 != SPARSE && head.imaginary() == 0) {
                    file.add(name, array);
                }
                at = start + (long) length;
            }
        }
    }
}
