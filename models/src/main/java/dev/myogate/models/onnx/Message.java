package dev.myogate.models.onnx;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.models.ModelException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** One protobuf message, split into fields but not interpreted. */
final class Message {
    private static final int VARINT = 0, FIXED64 = 1, BYTES = 2, FIXED32 = 5;

    /** Far more than any model within the size limit needs, unless it is all separators. */
    private static final int MAX_FIELDS = 1 << 20;

    private record Field(int number, int wireType, ByteBuffer content) {}

    private final List<Field> fields = new ArrayList<>();

    Message(ByteBuffer bytes) {
        ByteBuffer in = bytes.slice();
        while (in.hasRemaining()) {
            long tag = varint(in);
            int wireType = (int) (tag & 7);
            if (tag >>> 3 == 0 || fields.size() == MAX_FIELDS) {
                throw notOnnx();
            }
            long length =
                    switch (wireType) {
                        case VARINT -> varintLength(in);
                        case FIXED64 -> 8;
                        case BYTES -> varint(in);
                        case FIXED32 -> 4;
                        default -> throw notOnnx();
                    };
            if (length < 0 || length > in.remaining()) {
                throw truncated();
            }
            fields.add(
                    new Field((int) (tag >>> 3), wireType, in.slice(in.position(), (int) length)));
            in.position(in.position() + (int) length);
        }
    }

    boolean has(int number) {
        return fields.stream().anyMatch(field -> field.number() == number);
    }

    /** Returns the content of each occurrence of a field. */
    List<ByteBuffer> contents(int number) {
        List<ByteBuffer> contents = new ArrayList<>();
        for (Field field : fields) {
            if (field.number() == number) {
                contents.add(field.content().slice().order(ByteOrder.LITTLE_ENDIAN));
            }
        }
        return contents;
    }

    List<Message> messages(int number) {
        return contents(number).stream().map(Message::new).toList();
    }

    /** Returns a nested message, which is empty if the field is absent. */
    Message message(int number) {
        List<ByteBuffer> all = contents(number);
        return new Message(all.isEmpty() ? ByteBuffer.allocate(0) : all.get(0));
    }

    List<String> strings(int number) {
        return contents(number).stream().map(bytes -> UTF_8.decode(bytes).toString()).toList();
    }

    String string(int number) {
        return strings(number).stream().findFirst().orElse("");
    }

    /** Returns a repeated integer field, packed or not. */
    long[] integers(int number) {
        LongStream.Builder values = LongStream.builder();
        for (ByteBuffer content : contents(number)) {
            while (content.hasRemaining()) {
                values.add(varint(content));
            }
        }
        return values.build().toArray();
    }

    long integer(int number) {
        return Arrays.stream(integers(number)).findFirst().orElse(0);
    }

    /** Returns a repeated field of fixed-size numbers, packed or not. */
    double[] numbers(int number, int bytesEach, ToDoubleFunction<ByteBuffer> reader) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (ByteBuffer content : contents(number)) {
            if (content.remaining() % bytesEach != 0) {
                throw truncated();
            }
            while (content.hasRemaining()) {
                values.add(reader.applyAsDouble(content));
            }
        }
        return values.build().toArray();
    }

    double[] floats(int number) {
        return numbers(number, Float.BYTES, ByteBuffer::getFloat);
    }

    private static int varintLength(ByteBuffer in) {
        ByteBuffer ahead = in.slice();
        varint(ahead);
        return ahead.position();
    }

    private static long varint(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            if (!in.hasRemaining()) {
                throw truncated();
            }
            byte next = in.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw notOnnx();
    }

    static ModelException truncated() {
        return new ModelException(
                "the file is truncated: it ends in the middle of the model",
                "copy or export it again");
    }

    static ModelException notOnnx() {
        return new ModelException(
                "this is not an ONNX model",
                "give a file made by `myogate train`, skl2onnx or torch.onnx.export");
    }
}
