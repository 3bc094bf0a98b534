package dev.myogate.models.onnx;

import dev.myogate.models.model.Limits;
import dev.myogate.models.model.ModelException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One operator of the graph while it is being compiled: its inputs and its attributes. */
final class Node {
    private final Message proto;
    private final Map<String, Message> attributes = new HashMap<>();
    private final List<String> inputs;
    private final List<String> outputs;
    private final String operator;
    private final Set<String> asked = new HashSet<>();
    private final CompiledGraph plan;

    Node(Message proto, CompiledGraph plan) {
        this.proto = proto;
        this.plan = plan;
        inputs = proto.strings(1);
        outputs = proto.strings(2);
        operator = operatorOf(proto);
        for (Message attribute : proto.messages(5)) {
            attributes.put(attribute.string(1), attribute);
        }
    }

    static String operatorOf(Message proto) {
        String domain = proto.string(7);
        boolean standard =
                domain.isEmpty() || domain.equals("ai.onnx") || domain.equals("ai.onnx.ml");
        return standard ? proto.string(4) : domain + "." + proto.string(4);
    }

    String operator() {
        return operator;
    }

    List<String> outputs() {
        return outputs;
    }

    boolean hasOutput(int index) {
        return index < outputs.size() && !outputs.get(index).isEmpty();
    }

    boolean has(String attribute) {
        return attributes.containsKey(attribute);
    }

    /** Returns the attributes whose values nothing has asked for. */
    List<String> unread() {
        return attributes.keySet().stream().filter(name -> !asked.contains(name)).sorted().toList();
    }

    CompiledGraph plan() {
        return plan;
    }

    int inputCount() {
        return inputs.size();
    }

    boolean hasInput(int index) {
        return index < inputCount() && !inputs.get(index).isEmpty();
    }

    Tensor input(int index) {
        Tensor tensor = inputOrEmpty(index);
        require(tensor.size() > 0, "an input is empty");
        return tensor;
    }

    Tensor inputOrEmpty(int index) {
        require(hasInput(index), "an input is missing");
        Tensor tensor = plan.find(inputs.get(index));
        if (tensor == null) {
            throw refusal(
                    "an input is not computed before it: the graph is cyclic or out of order");
        }
        return tensor;
    }

    Tensor constantInput(int index) {
        Tensor tensor = input(index);
        require(tensor.constant, "input " + (index + 1) + " must be a constant");
        return tensor;
    }

    void output(int index, Tensor tensor) {
        require(index < outputs.size(), "an output is missing");
        Limits.require(tensor.rank(), Limits.MAX_AXES, "axes in a tensor");
        plan.define(outputs.get(index), tensor);
        plan.noteOrigin(tensor, this);
    }

    long integer(String name, long fallback) {
        return attributes.containsKey(name) ? attribute(name).integer(3) : fallback;
    }

    double number(String name, double fallback) {
        return attributes.containsKey(name)
                ? Arrays.stream(attribute(name).floats(2)).sum()
                : fallback;
    }

    String text(String name, String fallback) {
        return attributes.containsKey(name) ? attribute(name).string(4) : fallback;
    }

    double[] numbers(String name) {
        return attribute(name).floats(7);
    }

    /** Returns a list of numbers that may also come as a tensor, to keep its precision. */
    double[] reals(String name) {
        return attributes.containsKey(name + "_as_tensor")
                ? tensor(name + "_as_tensor").data
                : numbers(name);
    }

    long[] integers(String name) {
        return attribute(name).integers(8);
    }

    long[] integers(String name, int count) {
        long[] values = integers(name);
        require(values.length == count, name + " has " + values.length + " values, not " + count);
        return values;
    }

    List<String> texts(String name) {
        return attribute(name).strings(9);
    }

    Tensor tensor(String name) {
        require(attribute(name).has(5), "the attribute " + name + " is missing");
        return Tensor.read(attribute(name).message(5));
    }

    Message graph(String name) {
        return attribute(name).message(6);
    }

    /** Returns how many values a regressor node gives. */
    int targets(String name) {
        long targets = integer(name, 1);
        require(targets >= 1, "it has no targets");
        Limits.require((double) targets, Limits.MAX_CLASSES, "targets");
        return (int) targets;
    }

    /** Returns the class names of a classifier node, whichever type they have. */
    List<String> classLabels() {
        List<String> labels =
                labels("classlabels_strings", "classlabels_ints", "classlabels_int64s");
        require(labels.size() >= 2, "it needs two or more classes");
        return labels;
    }

    /** Returns a list that is given as text or as integers. */
    List<String> labels(String asText, String... asIntegers) {
        List<String> labels = new ArrayList<>(texts(asText));
        Arrays.stream(asIntegers)
                .flatMapToLong(name -> Arrays.stream(integers(name)))
                .limit(Limits.MAX_CLASSES + 1)
                .forEach(label -> labels.add(Long.toString(label)));
        Limits.require(labels.size(), Limits.MAX_CLASSES, "classes");
        return List.copyOf(labels);
    }

    /** Refuses an operator that works along any axis but the last, where one row has no other. */
    void requireLastAxis(Tensor tensor, long defaultAxis) {
        long axis = integer("axis", defaultAxis);
        boolean last = axis == -1 || axis == tensor.shape.length - 1;
        require(
                last && tensor.lastAxis() == tensor.size(),
                "only the last axis of one row is supported");
    }

    void require(boolean condition, String cause) {
        if (!condition) {
            throw refusal(cause);
        }
    }

    void require(boolean condition, String cause, String remedy) {
        if (!condition) {
            throw refusal(cause, remedy);
        }
    }

    ModelException refusal(String cause) {
        return refusal(
                cause,
                "export the model again, with a batch of one and the layers that docs/networks.md lists");
    }

    ModelException refusal(String cause, String remedy) {
        String name = proto.string(3).isEmpty() ? "" : " \"" + proto.string(3) + "\"";
        return new ModelException(operator + name + ": " + cause, remedy);
    }

    private Message attribute(String name) {
        asked.add(name);
        return attributes.getOrDefault(name, new Message(ByteBuffer.allocate(0)));
    }
}
