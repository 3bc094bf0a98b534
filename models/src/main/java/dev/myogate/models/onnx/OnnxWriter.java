package dev.myogate.models.onnx;

import dev.myogate.models.train.Network;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a {@link Network} as a standard ONNX file with the outputs label and probabilities. */
public final class OnnxWriter {
    private static final int IR_VERSION = 8, OPSET = 13, INTEGER_ATTRIBUTE = 2;
    private static final String ML_DOMAIN = "ai.onnx.ml";

    private final MessageWriter graph = new MessageWriter().string(2, "myogate");

    private OnnxWriter() {}

    public static byte[] write(
            Network network, List<String> classes, Map<String, String> metadata) {
        OnnxWriter writer = new OnnxWriter();
        writer.layers(network);
        writer.label(classes);
        writer.graph
                .message(11, value("features", Tensor.FLOAT, network.layers().get(0).inputs()))
                .message(12, value("label", Tensor.STRING))
                .message(12, value("probabilities", Tensor.FLOAT, classes.size()));
        MessageWriter model = new MessageWriter().integer(1, IR_VERSION).string(2, "myogate");
        // Ahead of the graph, so that no cut leaves a model that has lost only its notes.
        new TreeMap<>(metadata)
                .forEach(
                        (key, text) ->
                                model.message(
                                        14, new MessageWriter().string(1, key).string(2, text)));
        return model.message(8, new MessageWriter().string(1, "").integer(2, OPSET))
                .message(8, new MessageWriter().string(1, ML_DOMAIN).integer(2, 1))
                .message(7, writer.graph)
                .toBytes();
    }

    private void layers(Network network) {
        String previous = "features";
        for (int i = 0; i < network.layers().size(); i++) {
            Network.Layer layer = network.layers().get(i);
            floats("weights" + i, layer.flatWeights(), layer.inputs(), layer.outputs());
            floats("bias" + i, layer.bias(), layer.outputs());
            graph.message(1, node("Gemm", "sum" + i, previous, "weights" + i, "bias" + i));
            boolean last = i == network.layers().size() - 1;
            previous = last ? "probabilities" : "hidden" + i;
            graph.message(1, node(last ? "Softmax" : "Relu", previous, "sum" + i));
        }
    }

    private void label(List<String> classes) {
        MessageWriter names = tensor("classes", Tensor.STRING, classes.size());
        classes.forEach(name -> names.string(6, name));
        MessageWriter axis =
                new MessageWriter().string(1, "axis").integer(3, 1).integer(20, INTEGER_ATTRIBUTE);
        graph.message(5, names)
                .message(5, tensor("flat", Tensor.INT64, 1).integer(7, -1))
                .message(1, node("ArgMax", "best", "probabilities").message(5, axis))
                .message(
                        1,
                        node("ArrayFeatureExtractor", "names", "classes", "best")
                                .string(7, ML_DOMAIN))
                .message(1, node("Reshape", "label", "names", "flat"));
    }

    private void floats(String name, float[] values, int... shape) {
        ByteBuffer raw =
                ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        raw.asFloatBuffer().put(values);
        graph.message(5, tensor(name, Tensor.FLOAT, shape).bytes(9, raw.array()));
    }

    private static MessageWriter tensor(String name, int type, int... shape) {
        MessageWriter tensor = new MessageWriter();
        Arrays.stream(shape).forEach(dim -> tensor.integer(1, dim));
        return tensor.integer(2, type).string(8, name);
    }

    private static MessageWriter node(String operator, String output, String... inputs) {
        MessageWriter node = new MessageWriter();
        Arrays.stream(inputs).forEach(input -> node.string(1, input));
        return node.string(2, output).string(4, operator);
    }

    /** Declares a value whose first axis is the batch. */
    private static MessageWriter value(String name, int type, int... otherAxes) {
        MessageWriter shape = new MessageWriter().message(1, new MessageWriter().string(2, "rows"));
        Arrays.stream(otherAxes)
                .forEach(dim -> shape.message(1, new MessageWriter().integer(1, dim)));
        MessageWriter tensorType = new MessageWriter().integer(1, type).message(2, shape);
        return new MessageWriter()
                .string(1, name)
                .message(2, new MessageWriter().message(1, tensorType));
    }
}
