package dev.myogate.drivers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * A C3D file, built from the format's description. Each frame at 100 Hz has a marker, and five
 * samples of two muscles and of a force plate's channel. The trial begins at frame 11.
 *
 * @param processor 84 for Intel, 85 for DEC or 86 for MIPS
 * @param offset what is added to each count; 32768 makes them unsigned
 */
public record C3dSample(int processor, boolean floats, int offset, int frames) {
    private static final int BLOCK = 512, DATA_BLOCK = 4, FIRST = 11, TEXT = -1;
    private static final int POINT = 1, ANALOG = 2, EVENT = 3, PLATE = 4, TRIAL = 5;

    public byte[] bytes() {
        ByteBuffer out = buffer((DATA_BLOCK - 1) * BLOCK + frames * 19 * (floats ? 4 : 2));
        int last = FIRST + frames - 1;
        out.put((byte) 2).put((byte) 0x50).put(shorts(1, 15, FIRST, Math.min(last, 0xFFFF), 0));
        out.put(reals(floats ? -0.1f : 0.1f)).put(shorts(DATA_BLOCK, 5)).put(reals(100));
        out.position(BLOCK).put(new byte[] {1, 0x50, 2, (byte) processor});
        parameters(out, last);
        out.position((DATA_BLOCK - 1) * BLOCK);
        for (int i = 0; i < 5 * frames; i++) {
            if (i % 5 == 0) {
                out.put(floats ? reals(1, 2, 3, 0) : shorts(1, 2, 3, 0));
            }
            int[] counts = {
                8 * Samples.value(0, i) + offset,
                -4 * Samples.value(1, i) + offset,
                Samples.value(0, i + 9) + offset
            };
            out.put(floats ? reals(counts[0], counts[1], counts[2]) : shorts(counts));
        }
        return Samples.bytesOf(out);
    }

    private void parameters(ByteBuffer out, int last) {
        List<String> groups = List.of("POINT", "ANALOG", "EVENT", "FORCE_PLATFORM", "TRIAL");
        groups.forEach(name -> begin(out, -1 - groups.indexOf(name), name, 1).put((byte) 0));
        put(out, POINT, "USED", 2, shorts(1));
        put(out, POINT, "SCALE", 4, reals(floats ? -0.1f : 0.1f));
        put(out, POINT, "RATE", 4, reals(100));
        put(out, POINT, "FRAMES", 2, shorts(Math.min(frames, 0xFFFF)));
        put(out, POINT, "DATA_START", 2, shorts(DATA_BLOCK));
        put(out, POINT, "LABELS", TEXT, "KNEE".getBytes(UTF_8), 4, 1);
        put(out, ANALOG, "USED", 2, shorts(3));
        put(out, ANALOG, "RATE", 4, reals(500));
        put(out, ANALOG, "LABELS", TEXT, "TA  SOL P1  ".getBytes(UTF_8), 4, 3);
        put(out, ANALOG, "UNITS", TEXT, "mVmVV ".getBytes(UTF_8), 2, 3);
        put(out, ANALOG, "GEN_SCALE", 4, reals(0.5f));
        put(out, ANALOG, "SCALE", 4, reals(0.25f, -0.5f, 2), 3);
        put(out, ANALOG, "OFFSET", 2, shorts(offset, offset, offset), 3);
        put(
                out,
                ANALOG,
                "FORMAT",
                TEXT,
                (offset > Short.MAX_VALUE ? "UNSIGNED" : "SIGNED  ").getBytes(UTF_8),
                8);
        put(out, EVENT, "USED", 2, shorts(1));
        put(out, EVENT, "TIMES", 4, reals(0, 0.15f), 2, 1);
        put(out, EVENT, "CONTEXTS", TEXT, "Left".getBytes(UTF_8), 4, 1);
        put(out, EVENT, "LABELS", TEXT, "Foot Off".getBytes(UTF_8), 8, 1);
        put(out, PLATE, "USED", 2, shorts(1));
        put(out, PLATE, "CHANNEL", 2, shorts(3), 1, 1);
        put(out, TRIAL, "ACTUAL_START_FIELD", 2, shorts(FIRST, 0), 2);
        put(out, TRIAL, "ACTUAL_END_FIELD", 2, shorts(last, last >> 16), 2);
    }

    private static ByteBuffer begin(ByteBuffer out, int group, String name, int length) {
        return out.put((byte) name.length())
                .put((byte) group)
                .put(name.getBytes(UTF_8))
                .putShort((short) (2 + length));
    }

    private static void put(
            ByteBuffer out, int group, String name, int type, byte[] content, int... sizes) {
        begin(out, group, name, 3 + sizes.length + content.length)
                .put((byte) type)
                .put((byte) sizes.length);
        Arrays.stream(sizes).forEach(size -> out.put((byte) size));
        out.put(content).put((byte) 0);
    }

    private ByteBuffer buffer(int length) {
        return ByteBuffer.allocate(length)
                .order(processor == 86 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    private byte[] shorts(int... values) {
        ByteBuffer out = buffer(2 * values.length);
        Arrays.stream(values).forEach(value -> out.putShort((short) value));
        return Samples.bytesOf(out);
    }

    private byte[] reals(float... values) {
        ByteBuffer out = buffer(4 * values.length);
        for (float value : values) {
            int bits = Float.floatToIntBits(value);
            if (processor == 85 && value != 0) {
                out.putShort((short) ((bits >> 16) + 0x100)).putShort((short) bits);
            } else {
                out.putInt(bits);
            }
        }
        return Samples.bytesOf(out);
    }
}
