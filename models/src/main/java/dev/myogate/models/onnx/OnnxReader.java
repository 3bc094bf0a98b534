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
        Limits.require(graph.count(1), Limits.MAX_OPERATORS, "operators");
        List<Message> nodes = graph.messages(1);
        if (!graph.has(15)
                && nodes.stream().allMatch(node -> Operators.find(Node.operatorOf(node)) != null)) {
            try {
                return compile(model, nodes, true);
            } catch (ModelException notOneRow) {
                // The operators for whole tensors take more shapes, and have the last word.
            }
        }
        TensorOperators.requireSupported(graph, nodes);
        return compile(model, nodes, false);
    }

    private static Classifier compile(Message model, List<Message> nodes, boolean oneRow) {
        Message graph = model.message(7);
        List<Message> initializers = graph.messages(5);
        Message input = soleInput(graph, initializers);
        Message type = input.message(2).message(1);
        CompiledGraph plan = new CompiledGraph(opset(model), type.integer(1) == Tensor.FLOAT);
        initializers.forEach(each -> plan.define(each.string(8), Tensor.read(each)));
        int[] stated = statedShape(type);
        Limits.require(stated.length, Limits.MAX_AXES, "axes in a tensor");
        if (!oneRow && stated.length > 1 && stated[0] > 1) {
            throw new ModelException(
                    "the input's first axis has "
                            + stated[0]
                            + " entries, but must be a batch of one",
                    "export the model with an example of shape [1, ...], and any LSTM or GRU with batch_first=True");
        }
        boolean widthStated = stated.length > 0 && stated[stated.length - 1] > 0;
        Tensor features =
                plan.allocate(
                        Tensor.Meaning.NUMBER,
                        rowShape(
                                type,
                                widthStated ? stated : new int[] {1, widthOfTrees(nodes, plan)}));
        Limits.require(features.size(), Limits.MAX_FEATURES, "features");
        plan.define(input.string(1), features);
        List<Tensor> outputs;
        if (oneRow) {
            for (Message proto : nodes) {
                Node node = new Node(proto, plan);
                Objects.requireNonNull(Operators.find(node.operator())).accept(node);
            }
            outputs = outputs(graph, plan);
        } else {
            TensorCompiler compiler = new TensorCompiler(plan);
            nodes.forEach(compiler::compile);
            outputs = compiler.finish(outputs(graph, plan));
        }
        Map<String, String> metadata = new TreeMap<>();
        for (Message entry : model.messages(14)) {
            metadata.put(entry.string(1), entry.string(2));
        }
        return new OnnxClassifier(features, widthStated, plan, outputs, metadata);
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
                    "export the model with a float input in which only the batch axis may vary, such as [None, features]");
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
