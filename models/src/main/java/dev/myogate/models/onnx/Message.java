package dev.myogate.models.onnx;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.models.model.Limits;
import dev.myogate.models.model.ModelException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** One protobuf message. It is checked once, and searched anew for each field that is asked for. */
final class Message {
    private static final int VARINT = 0, FIXED64 = 1, BYTES = 2, FIXED32 = 5;

    private final ByteBuffer bytes;

    Message(ByteBuffer bytes) {
        this.bytes = bytes.slice();
        each(0, content -> {});
    }

    /** Passes on the content of each occurrence of a field. */
    private void each(int number, Consumer<ByteBuffer> action) {
        ByteBuffer in = bytes.slice();
        while (in.hasRemaining()) {
            long tag = varint(in);
            if (tag >>> 3 == 0) {
                throw notOnnx();
            }
            long length =
                    switch ((int) (tag & 7)) {
                        case VARINT -> varintLength(in);
                        case FIXED64 -> 8;
                        case BYTES -> varint(in);
                        case FIXED32 -> 4;
                        default -> throw notOnnx();
                    };
            if (length < 0 || length > in.remaining()) {
                throw ModelException.truncated();
            }
            if (tag >>> 3 == number) {
                action.accept(in.slice(in.position(), (int) length).order(ByteOrder.LITTLE_ENDIAN));
            }
            in.position(in.position() + (int) length);
        }
    }

    private <T> List<T> all(int number, Function<ByteBuffer, T> reader) {
        List<T> values = new ArrayList<>();
        each(
                number,
                content -> {
                    Limits.require(values.size() + 1, Limits.MAX_VALUES, "entries in one list");
                    values.add(reader.apply(content));
                });
        return values;
    }

    int count(int number) {
        int[] count = {0};
        each(number, content -> count[0]++);
        return count[0];
    }

    boolean has(int number) {
        return count(number) > 0;
    }

    List<Message> messages(int number) {
        return all(number, Message::new);
    }

    /** Returns a nested message, which is empty if the field is absent. */
    Message message(int number) {
        return messages(number).stream()
                .findFirst()
                .orElseGet(() -> new Message(ByteBuffer.allocate(0)));
    }

    List<String> strings(int number) {
        return all(number, content -> UTF_8.decode(content).toString());
    }

    String string(int number) {
        return strings(number).stream().findFirst().orElse("");
    }

    /** Returns a repeated integer field, packed or not. */
    long[] integers(int number) {
        LongStream.Builder values = LongStream.builder();
        each(
                number,
                content -> {
                    while (content.hasRemaining()) {
                        values.add(varint(content));
                    }
                });
        return values.build().toArray();
    }

    long integer(int number) {
        return Arrays.stream(integers(number)).findFirst().orElse(0);
    }

    /** Returns a repeated field of fixed-size numbers, packed or not. */
    double[] numbers(int number, int bytesEach, ToDoubleFunction<ByteBuffer> reader) {
        DoubleStream.Builder values = DoubleStream.builder();
        each(
                number,
                content -> {
                    if (content.remaining() % bytesEach != 0) {
                        throw ModelException.truncated();
                    }
                    while (content.hasRemaining()) {
                        values.add(reader.applyAsDouble(content));
                    }
                });
        return values.build().toArray();
    }

    double[] floats(int number) {
        return numbers(number, Float.BYTES, ByteBuffer::getFloat);
    }

    private static int varintLength(ByteBuffer in) {
        int start = in.position();
        varint(in);
        int length = in.position() - start;
        in.position(start);
        return length;
    }

    private static long varint(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            if (!in.hasRemaining()) {
                throw ModelException.truncated();
            }
            byte next = in.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw notOnnx();
    }

    private static ModelException notOnnx() {
        return ModelException.damaged("it starts as ONNX does, but is not valid ONNX");
    }
}
