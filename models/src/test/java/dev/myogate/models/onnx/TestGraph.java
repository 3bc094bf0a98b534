package dev.myogate.models.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import dev.myogate.models.model.Classifier;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;

/** Builds a graph with random weights, and compares myogate with ONNX Runtime on it. */
final class TestGraph {
    static final String INPUT = "x";

    private final MessageWriter graph = new MessageWriter().string(2, "test");
    private final Random random;
    private final long[] shape;
    private int opset = 20;
    private int names;

    /** Takes the input's shape, with its batch axis. */
    TestGraph(Random random, long... shape) {
        this.random = random;
        this.shape = shape;
    }

    TestGraph opset(int version) {
        opset = version;
        return this;
    }

    String weights(long... dims) {
        return floats(random.doubles(size(dims), -1, 1).toArray(), dims);
    }

    String floats(double[] values, long... dims) {
        ByteBuffer raw =
                ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(values).forEach(value -> raw.putFloat((float) value));
        return constant(new MessageWriter().integer(2, Tensor.FLOAT).bytes(9, raw.array()), dims);
    }

    String integers(long... values) {
        return constant(
                new MessageWriter().integer(2, Tensor.INT64).packed(7, values), values.length);
    }

    String scalar(long value) {
        return constant(new MessageWriter().integer(2, Tensor.INT64).packed(7, new long[] {value}));
    }

    private String constant(MessageWriter tensor, long... dims) {
        String name = "c" + names++;
        graph.message(5, tensor.packed(1, dims).string(8, name));
        return name;
    }

    String add(String operator, String... inputs) {
        return add(NodeWriter.of(operator, inputs));
    }

    String add(NodeWriter node) {
        return add(node, 1)[0];
    }

    String[] add(NodeWriter node, int outputs) {
        String[] given = new String[outputs];
        Arrays.setAll(given, i -> "v" + names++);
        Arrays.stream(given).forEach(node::output);
        graph.message(1, node.message());
        return given;
    }

    /** Adds a float attribute, whose field of four bytes MessageWriter has no use for. */
    static NodeWriter number(NodeWriter node, String name, float value) {
        byte[] head = new MessageWriter().string(1, name).integer(20, 1).toBytes();
        ByteBuffer attribute =
                ByteBuffer.allocate(head.length + 1 + Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        node.message()
                .bytes(5, attribute.put(head).put((byte) (2 << 3 | 5)).putFloat(value).array());
        return node;
    }

    byte[] finish(String output) {
        MessageWriter dims = new MessageWriter();
        Arrays.stream(shape).forEach(dim -> dims.message(1, new MessageWriter().integer(1, dim)));
        graph.message(11, value(INPUT, new MessageWriter().message(2, dims)));
        graph.message(12, value(output, new MessageWriter()));
        return new MessageWriter()
                .integer(1, 9)
                .message(7, graph)
                .message(8, new MessageWriter().integer(2, opset))
                .message(8, new MessageWriter().string(1, NodeWriter.ML_DOMAIN).integer(2, 3))
                .toBytes();
    }

    private static MessageWriter value(String name, MessageWriter type) {
        return new MessageWriter()
                .string(1, name)
                .message(2, new MessageWriter().message(1, type.integer(1, Tensor.FLOAT)));
    }

    /**
     * Compares this value and its shape on two rows, so that state left by the first would show.
     */
    void assertAgrees(String value) throws OrtException {
        String flat = add("Reshape", value, integers(-1));
        String dims = add(NodeWriter.of("Cast", add("Shape", value)).integer("to", Tensor.FLOAT));
        byte[] file = finish(add(NodeWriter.of("Concat", dims, flat).integer("axis", 0)));
        Classifier model = OnnxReader.read(file);
        OrtEnvironment environment = OrtEnvironment.getEnvironment();
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            options.setOptimizationLevel(OrtSession.SessionOptions.OptLevel.NO_OPT);
            options.setSessionLogLevel(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
            try (OrtSession session = environment.createSession(file, options)) {
                assertAgrees(model, environment, session);
                assertAgrees(model, environment, session);
            }
        }
    }

    private void assertAgrees(Classifier model, OrtEnvironment environment, OrtSession session)
            throws OrtException {
        double[] row = random.doubles(size(shape), -2, 2).toArray(),
                got = new double[model.scoreCount()];
        FloatBuffer floats = FloatBuffer.allocate(row.length);
        Arrays.stream(row).forEach(value -> floats.put((float) value));
        model.evaluate(row, got);
        try (OnnxTensor input = OnnxTensor.createTensor(environment, floats.flip(), shape);
                OrtSession.Result result = session.run(Map.of(INPUT, input))) {
            FloatBuffer expected = ((OnnxTensor) result.get(0)).getFloatBuffer();
            assertThat(got).hasSize(expected.remaining());
            for (int i = 0; i < got.length; i++) {
                double wanted = expected.get(i);
                assertThat(got[i])
                        .as("value %d", i)
                        .isCloseTo(wanted, within(5e-5 * Math.max(1, Math.abs(wanted))));
            }
        }
    }

    private static long size(long[] dims) {
        return LongStream.of(dims).reduce(1, (a, b) -> a * b);
    }
}
