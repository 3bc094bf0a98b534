package dev.myogate.models.onnx;

import dev.myogate.models.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The storage and the steps that a graph compiles to. */
final class CompiledGraph {

    private final Map<String, Tensor> tensors = new HashMap<>();
    private final List<Runnable> steps = new ArrayList<>();
    private final IdentityHashMap<double[], Node> origins = new IdentityHashMap<>();
    private final List<Tensor> touched = new ArrayList<>();
    private final long opset;
    private final boolean singlePrecision;
    private long values;
    private long multiplies;
    private long weights;
    private long treeNodes;
    private boolean regresses;

    CompiledGraph(long opset, boolean singlePrecision) {
        this.opset = opset;
        this.singlePrecision = singlePrecision;
    }

    /**
     * Returns whether the graph works in float32, where a tree's branch may hang on the rounding.
     */
    boolean isSinglePrecision() {
        return singlePrecision;
    }

    long opset() {
        return opset;
    }

    @Nullable Tensor find(String name) {
        Tensor tensor = tensors.get(name);
        if (tensor != null) {
            touched.add(tensor);
        }
        return tensor;
    }

    void define(String name, Tensor tensor) {
        tensors.put(name, tensor);
    }

    void noteOrigin(Tensor tensor, Node node) {
        origins.putIfAbsent(tensor.data, node);
    }

    /** Returns the node that gave a tensor its values, if that node is this operator. */
    @Nullable Node origin(Tensor tensor, String operator) {
        Node node = origins.get(tensor.data);
        return node != null && node.operator().equals(operator) ? node : null;
    }

    /** Returns every tensor that was looked up or allocated so far, in that order. */
    List<Tensor> touched() {
        return touched;
    }

    void noteRegressor() {
        regresses = true;
    }

    boolean hasRegressor() {
        return regresses;
    }

    Tensor allocate(Tensor.Meaning meaning, List<String> names, int... shape) {
        double size = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        reserve(size);
        Tensor tensor = new Tensor(shape, new double[(int) size], meaning, names, false);
        touched.add(tensor);
        return tensor;
    }

    /** Counts working storage before it is made. */
    void reserve(double size) {
        Limits.require(values + size, Limits.MAX_INTERMEDIATES, "intermediate values");
        values += (long) size;
    }

    void countWeights(long count) {
        weights += count;
        Limits.require((double) weights, Limits.MAX_WEIGHTS, "weights");
    }

    long multiplies() {
        return multiplies;
    }

    Tensor allocate(Tensor.Meaning meaning, int... shape) {
        return allocate(meaning, List.of(), shape);
    }

    void countMultiplies(long count) {
        multiplies += count;
        Limits.require((double) multiplies, Limits.MAX_MULTIPLIES, "multiplications a row");
    }

    void countTreeNodes(int count) {
        treeNodes += count;
        Limits.require((double) treeNodes, Limits.MAX_TREE_NODES, "tree nodes");
    }

    void add(Runnable step) {
        steps.add(step);
    }

    /** Removes and returns the steps that were added since the last call. */
    Runnable[] takeSteps() {
        Runnable[] taken = steps.toArray(new Runnable[0]);
        steps.clear();
        return taken;
    }
}
