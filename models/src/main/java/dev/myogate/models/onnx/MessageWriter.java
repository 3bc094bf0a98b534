package dev.myogate.models.onnx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Writes one protobuf message. */
final class MessageWriter {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    MessageWriter integer(int number, long value) {
        varint((long) number << 3);
        varint(value);
        return this;
    }

    MessageWriter bytes(int number, byte[] value) {
        varint(((long) number << 3) | 2);
        varint(value.length);
        out.writeBytes(value);
        return this;
    }

    MessageWriter packed(int number, long[] values) {
        MessageWriter list = new MessageWriter();
        Arrays.stream(values).forEach(list::varint);
        return message(number, list);
    }

    MessageWriter string(int number, String value) {
        return bytes(number, value.getBytes(UTF_8));
    }

    MessageWriter message(int number, MessageWriter value) {
        return bytes(number, value.toBytes());
    }

    byte[] toBytes() {
        return out.toByteArray();
    }

    private void varint(long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.write((int) (rest & 0x7F) | 0x80);
        }
        out.write((int) rest);
    }
}
