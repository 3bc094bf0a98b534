package dev.myogate.models.onnx;

import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.Limits;
import dev.myogate.models.model.ModelException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Compiles an ONNX file into a {@link Classifier}. The file is only ever data. */
public final class OnnxReader {

    private OnnxReader() {}

    public static Classifier read(byte[] file) {

        Message model = new Message(ByteBuffer.wrap(file));
        if (!model.has(7) || !model.has(8)) {
            throw ModelException.truncated();
        }
        Message graph = model.message(7);
        List<Message> nodes = supportedNodes(graph);
        List<Message> initializers = graph.messages(5);
        Message input = soleInput(graph, initializers);
        Message type = input.message(2).message(1);
        CompiledGraph plan = new CompiledGraph(opset(model), type.integer(1) == Tensor.FLOAT);
        initializers.forEach(each -> plan.define(each.string(8), Tensor.read(each)));
        int[] stated = statedShape(type);
        boolean widthStated = stated.length > 0 && stated[stated.length - 1] > 0;
        Tensor features =
                plan.allocate(
                        Tensor.Meaning.NUMBER,
                        rowShape(
                                type,
                                widthStated ? stated : new int[] {1, widthOfTrees(nodes, plan)}));
        plan.define(input.string(1), features);
        for (Message node : nodes) {
            Objects.requireNonNull(Operators.TABLE.get(Node.operatorOf(node)))
                    .accept(new Node(node, plan));
        }
        Map<String, String> metadata = new TreeMap<>();
        for (Message entry : model.messages(14)) {
            metadata.put(entry.string(1), entry.string(2));
        }
        return new OnnxClassifier(features, widthStated, plan, outputs(graph, plan), metadata);
    }

    private static List<Message> supportedNodes(Message graph) {
        Limits.require(graph.count(1), Limits.MAX_OPERATORS, "operators");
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
                    "export a classifier that is linear, an MLP, an SVM or a tree ensemble");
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

    private static Message soleInput(Message graph, List<Message> initializers) {
        Set<String> constants =
                initializers.stream().map(each -> each.string(8)).collect(Collectors.toSet());
        List<Message> inputs =
                graph.messages(11).stream()
                        .filter(input -> !constants.contains(input.string(1)))
                        .toList();
        if (inputs.size() != 1) {
            throw new ModelException(
                    "the graph has " + inputs.size() + " inputs",
                    "export it with all features in one input");
        }
        return inputs.get(0);
    }

    private static int[] statedShape(Message type) {
        return type.message(2).messages(1).stream()
                .mapToInt(dim -> bounded(dim.integer(1)))
                .toArray();
    }

    /** Trees that come first need no stated width: it is as far as they read. */
    private static int widthOfTrees(List<Message> nodes, CompiledGraph plan) {
        return nodes.stream()
                .limit(1)
                .flatMapToLong(
                        node -> Arrays.stream(new Node(node, plan).integers("nodes_featureids")))
                .mapToInt(feature -> bounded(feature + 1))
                .max()
                .orElse(0);
    }

    private static int bounded(long size) {
        return (int) Math.max(0, Math.min(size, Integer.MAX_VALUE));
    }

    /** Returns the input's shape with a batch of one. */
    private static int[] rowShape(Message type, int[] shape) {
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

    private static List<Tensor> outputs(Message graph, CompiledGraph plan) {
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
