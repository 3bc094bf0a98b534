package dev.myogate.models.onnx;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/** Writes one operator with its attributes. */
final class NodeWriter {
    static final String ML_DOMAIN = "ai.onnx.ml";

    private static final int INT = 2, STRING = 3, FLOATS = 6, INTS = 7, STRINGS = 8;

    private final MessageWriter node = new MessageWriter();

    static NodeWriter of(String operator, String... inputs) {
        NodeWriter writer = new NodeWriter();
        Arrays.stream(inputs).forEach(input -> writer.node.string(1, input));
        writer.node.string(4, operator);
        return writer;
    }

    static NodeWriter ml(String operator, String... inputs) {
        NodeWriter writer = of(operator, inputs);
        writer.node.string(7, ML_DOMAIN);
        return writer;
    }

    NodeWriter output(String name) {
        node.string(2, name);
        return this;
    }

    NodeWriter integer(String name, long value) {
        return attribute(name, INT, new MessageWriter().integer(3, value));
    }

    NodeWriter text(String name, String value) {
        return attribute(name, STRING, new MessageWriter().string(4, value));
    }

    NodeWriter numbers(String name, double[] values) {
        ByteBuffer packed =
                ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(values).forEach(value -> packed.putFloat((float) value));
        return attribute(name, FLOATS, new MessageWriter().bytes(7, packed.array()));
    }

    NodeWriter integers(String name, long[] values) {
        return attribute(name, INTS, new MessageWriter().packed(8, values));
    }

    NodeWriter texts(String name, List<String> values) {
        MessageWriter list = new MessageWriter();
        values.forEach(value -> list.string(9, value));
        return attribute(name, STRINGS, list);
    }

    private NodeWriter attribute(String name, int type, MessageWriter value) {
        node.message(5, value.string(1, name).integer(20, type));
        return this;
    }

    MessageWriter message() {
        return node;
    }
}
