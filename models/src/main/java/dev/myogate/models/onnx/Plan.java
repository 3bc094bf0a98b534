package dev.myogate.models.onnx;

import dev.myogate.models.ModelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The storage and the steps that a graph compiles to. */
final class Plan {
    /** Bounds both the memory of a plan and the time that one row takes. */
    private static final long MAX_VALUES = 1 << 20;

    private static final long MAX_MULTIPLIES = 1 << 24;

    private final Map<String, Tensor> tensors = new HashMap<>();
    private final List<Runnable> steps = new ArrayList<>();
    private final long opset;
    private long values;
    private long multiplies;

    Plan(long opset) {
        this.opset = opset;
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
        if (values + size > MAX_VALUES) {
            throw tooLarge("holds more than " + MAX_VALUES + " intermediate values");
        }
        values += (long) size;
        return new Tensor(shape, new double[(int) size], meaning, names, false);
    }

    Tensor allocate(Tensor.Meaning meaning, int... shape) {
        return allocate(meaning, List.of(), shape);
    }

    void countMultiplies(long count) {
        multiplies += count;
        if (multiplies > MAX_MULTIPLIES) {
            throw tooLarge("needs more than " + MAX_MULTIPLIES + " multiplications a row");
        }
    }

    void add(Runnable step) {
        steps.add(step);
    }

    Runnable[] steps() {
        return steps.toArray(new Runnable[0]);
    }

    private static ModelException tooLarge(String how) {
        return new ModelException("the model " + how, "train a smaller one");
    }
}
