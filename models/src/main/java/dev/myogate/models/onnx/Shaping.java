package dev.myogate.models.onnx;

import dev.myogate.models.model.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Operators that need no step: constants, shapes, and other views of the same storage. */
final class Shaping {
    private Shaping() {}

    static void constant(Node node) {
        if (node.has("value_int")) {
            output(
                    node,
                    Tensor.Meaning.INTEGER,
                    new double[] {(double) node.integer("value_int", 0)});
        } else if (node.has("value_float")) {
            output(node, Tensor.Meaning.NUMBER, new double[] {node.number("value_float", 0)});
        } else if (node.has("value_ints")) {
            double[] values = Arrays.stream(node.integers("value_ints")).asDoubleStream().toArray();
            output(node, Tensor.Meaning.INTEGER, values, values.length);
        } else if (node.has("value_floats")) {
            double[] values = node.numbers("value_floats");
            output(node, Tensor.Meaning.NUMBER, values, values.length);
        } else {
            node.output(0, node.tensor("value"));
        }
    }

    private static void output(Node node, Tensor.Meaning meaning, double[] values, int... shape) {
        node.output(0, new Tensor(shape, values, meaning, List.of(), true));
    }

    static void constantOfShape(Node node) {
        Tensor value =
                node.has("value")
                        ? node.tensor("value")
                        : node.plan().allocate(Tensor.Meaning.NUMBER);
        node.require(value.size() == 1, "it needs one value");
        Tensor result =
                node.plan()
                        .allocate(
                                Broadcasting.meaningOf(value, value),
                                Axes.lengths(node, Axes.list(node, "lengths", 0)));
        Arrays.fill(result.data, value.data[0]);
        node.output(0, result);
    }

    static void range(Node node) {
        Tensor first = node.constantInput(0);
        double start = first.data[0],
                limit = node.constantInput(1).data[0],
                step = node.constantInput(2).data[0];
        Tensor result =
                node.plan()
                        .allocate(
                                Broadcasting.meaningOf(first, first),
                                Axes.length(node, Math.max(0, Math.ceil((limit - start) / step))));
        Arrays.setAll(result.data, i -> start + i * step);
        node.output(0, result);
    }

    static void shape(Node node) {
        int[] shape = node.inputOrEmpty(0).shape;
        int start = clamp(node.integer("start", 0), shape.length, 0, shape.length);
        int end = clamp(node.integer("end", shape.length), shape.length, start, shape.length);
        output(
                node,
                Tensor.Meaning.INTEGER,
                Arrays.stream(shape, start, end).asDoubleStream().toArray(),
                end - start);
    }

    /** Counts a negative index from the end, and then keeps it within bounds. */
    static int clamp(long index, int length, int low, int high) {
        return (int) Math.max(low, Math.min(index < 0 ? index + length : index, high));
    }

    static void flatten(Node node) {
        Tensor input = node.input(0);
        long stated = node.integer("axis", 1);
        int axis = stated == input.rank() ? input.rank() : Axes.of(node, stated, input.rank());
        node.output(
                0,
                input.reshaped(
                        Places.size(input.shape, 0, axis),
                        Places.size(input.shape, axis, input.rank())));
    }

    static void squeeze(Node node) {
        Tensor input = node.input(0);
        int[] axes = Axes.distinct(node, Axes.list(node, "axes", 1), input.rank());
        node.require(
                Arrays.stream(axes).allMatch(axis -> input.shape[axis] == 1),
                "an axis is longer than one");
        node.output(
                0,
                axes.length > 0
                        ? without(input, axes)
                        : input.reshaped(
                                Arrays.stream(input.shape)
                                        .filter(length -> length != 1)
                                        .toArray()));
    }

    /** Returns a view without some axes of length one. */
    static Tensor without(Tensor tensor, int[] axes) {
        return tensor.reshaped(
                IntStream.range(0, tensor.rank())
                        .filter(axis -> !Axes.contains(axes, axis))
                        .map(axis -> tensor.shape[axis])
                        .toArray());
    }

    static void unsqueeze(Node node) {
        Tensor input = node.input(0);
        long[] stated = Axes.list(node, "axes", 1);
        Limits.require(input.rank() + stated.length, Limits.MAX_AXES, "axes in a tensor");
        int[] shape = new int[input.rank() + stated.length];
        int[] axes = Axes.distinct(node, stated, shape.length);
        for (int axis = 0, old = 0; axis < shape.length; axis++) {
            shape[axis] = Axes.contains(axes, axis) ? 1 : input.shape[old++];
        }
        node.output(0, input.reshaped(shape));
    }

    static void dropout(Node node) {
        node.require(
                !node.hasInput(2) || node.constantInput(2).data[0] == 0,
                "it was exported while training",
                "call model.eval() before exporting");
        node.output(0, node.input(0));
    }
}
