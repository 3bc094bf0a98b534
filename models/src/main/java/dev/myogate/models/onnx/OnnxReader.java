package dev.myogate.models.onnx;

import dev.myogate.models.Classifier;
import dev.myogate.models.ModelException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Compiles an ONNX file into a {@link Classifier}. The file is only ever data. */
public final class OnnxReader {
    public static final int MAX_BYTES = 32 << 20;

    private static final int MAX_NODES = 10_000;

    private OnnxReader() {}

    public static Classifier read(byte[] file) {
        if (file.length > MAX_BYTES) {
            throw new ModelException(
                    "the model is larger than " + (MAX_BYTES >> 20) + " MiB",
                    "train a smaller one");
        }
        // Every exporter writes ir_version first; text formats never start with this byte.
        if (file.length == 0 || file[0] != 0x08) {
            throw Message.notOnnx();
        }
        Message model = new Message(ByteBuffer.wrap(file));
        if (!model.has(7) || !model.has(8)) {
            throw Message.truncated();
        }
        Message graph = model.message(7);
        List<Message> nodes = supportedNodes(graph);
        Plan plan = new Plan(opset(model));
        for (Message initializer : graph.messages(5)) {
            plan.define(initializer.string(8), Tensor.read(initializer));
        }
        Message input = soleInput(graph, plan);
        Message type = input.message(2).message(1);
        Tensor features = plan.allocate(Tensor.Meaning.NUMBER, rowShape(type));
        plan.define(input.string(1), features);
        for (Message node : nodes) {
            Objects.requireNonNull(Operators.TABLE.get(Node.operatorOf(node)))
                    .accept(new Node(node, plan));
        }
        Map<String, String> metadata = new TreeMap<>();
        for (Message entry : model.messages(14)) {
            metadata.put(entry.string(1), entry.string(2));
        }
        return new OnnxClassifier(
                features,
                type.integer(1) == Tensor.FLOAT,
                plan.steps(),
                outputs(graph, plan),
                metadata);
    }

    private static List<Message> supportedNodes(Message graph) {
        if (graph.contents(1).size() > MAX_NODES) {
            throw new ModelException(
                    "the graph has more than " + MAX_NODES + " nodes", "train a smaller model");
        }
        List<Message> nodes = graph.messages(1);
        Set<String> unsupported = new TreeSet<>();
        nodes.forEach(node -> unsupported.add(Node.operatorOf(node)));
        unsupported.removeAll(Operators.TABLE.keySet());
        if (graph.has(15)) {
            unsupported.add("sparse initializers");
        }
        if (!unsupported.isEmpty()) {
            throw new ModelException(
                    "unsupported operators: " + String.join(", ", unsupported),
                    "export a linear classifier or an MLP");
        }
        return nodes;
    }

    private static long opset(Message model) {
        return model.messages(8).stream()
                .filter(set -> set.string(1).isEmpty() || set.string(1).equals("ai.onnx"))
                .mapToLong(set -> set.integer(2))
                .max()
                .orElse(1);
    }

    private static Message soleInput(Message graph, Plan plan) {
        List<Message> inputs =
                graph.messages(11).stream()
                        .filter(input -> plan.find(input.string(1)) == null)
                        .toList();
        if (inputs.size() != 1) {
            throw new ModelException(
                    "the graph has " + inputs.size() + " inputs",
                    "export it with all features in one input");
        }
        return inputs.get(0);
    }

    /** Returns the input's shape with a batch of one. */
    private static int[] rowShape(Message type) {
        int[] shape =
                type.message(2).messages(1).stream()
                        .mapToInt(
                                dim ->
                                        (int)
                                                Math.max(
                                                        0,
                                                        Math.min(
                                                                dim.integer(1), Integer.MAX_VALUE)))
                        .toArray();
        if (shape.length > 1) {
            shape[0] = 1;
        }
        boolean real = type.integer(1) == Tensor.FLOAT || type.integer(1) == Tensor.DOUBLE;
        if (!real || shape.length == 0 || Arrays.stream(shape).anyMatch(dim -> dim == 0)) {
            throw new ModelException(
                    "the input is not a row of a stated number of real values",
                    "export the model with a float input of shape [None, number of features]");
        }
        return shape;
    }

    private static List<Tensor> outputs(Message graph, Plan plan) {
        List<Tensor> outputs = new ArrayList<>();
        for (Message output : graph.messages(12)) {
            Tensor tensor = plan.find(output.string(1));
            if (tensor == null || tensor.size() == 0) {
                throw new ModelException(
                        "nothing computes the output \"" + output.string(1) + "\"",
                        "export the model again");
            }
            outputs.add(tensor);
        }
        return outputs;
    }
}
