package dev.myogate.models.onnx;

import dev.myogate.models.model.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The storage and the steps that a graph compiles to. */
final class CompiledGraph {

    private final Map<String, Tensor> tensors = new HashMap<>();
    private final List<Runnable> steps = new ArrayList<>();
    private final long opset;
    private final boolean singlePrecision;
    private long values;
    private long multiplies;
    private long treeNodes;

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
        return tensors.get(name);
    }

    void define(String name, Tensor tensor) {
        tensors.put(name, tensor);
    }

    Tensor allocate(Tensor.Meaning meaning, List<String> names, int... shape) {
        double size = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        Limits.require(values + size, Limits.MAX_VALUES, "intermediate values");
        values += (long) size;
        return new Tensor(shape, new double[(int) size], meaning, names, false);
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

    Runnable[] steps() {
        return steps.toArray(new Runnable[0]);
    }
}
