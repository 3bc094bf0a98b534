package dev.myogate.models.onnx;

import dev.myogate.models.model.Limits;
import java.util.Arrays;

/** Reads and checks the axes and sizes that a node is given. */
final class Axes {
    private Axes() {}

    /** Returns an axis counted from the front. */
    static int of(Node node, long axis, int rank) {
        node.require(axis >= -rank && axis < rank, "there is no axis " + axis + " among " + rank);
        return (int) (axis < 0 ? axis + rank : axis);
    }

    static int[] distinct(Node node, long[] axes, int rank) {
        int[] checked = Arrays.stream(axes).mapToInt(axis -> of(node, axis, rank)).toArray();
        node.require(
                Arrays.stream(checked).distinct().count() == checked.length,
                "an axis is named twice");
        return checked;
    }

    static boolean contains(int[] axes, int axis) {
        return Arrays.stream(axes).anyMatch(each -> each == axis);
    }

    /** Returns a list that older opsets give as an attribute, and newer ones as an input. */
    static long[] list(Node node, String name, int input) {
        if (!node.hasInput(input)) {
            return node.integers(name);
        }
        Tensor tensor = node.inputOrEmpty(input);
        node.require(tensor.constant, "the " + name + " must not depend on the input's values");
        node.require(
                tensor.size() <= Math.max(2 * Limits.MAX_AXES, node.outputs().size()),
                "the " + name + " are too many");
        return Arrays.stream(tensor.data).mapToLong(value -> (long) value).toArray();
    }

    static int length(Node node, double length) {
        node.require(length >= 0, "a length is negative");
        Limits.require(length, Limits.MAX_INTERMEDIATES, "intermediate values");
        return (int) length;
    }

    static int[] lengths(Node node, long[] lengths) {
        return Arrays.stream(lengths).mapToInt(length -> length(node, (double) length)).toArray();
    }

    static int[] with(int[] shape, int axis, int length) {
        int[] changed = shape.clone();
        changed[axis] = length;
        return changed;
    }

    /** Returns the shape that both are broadcast to, by NumPy's rule. */
    static int[] common(Node node, int[] a, int[] b) {
        int[] shape = (a.length > b.length ? a : b).clone(), shorter = a.length > b.length ? b : a;
        for (int i = 0, axis = shape.length - shorter.length; i < shorter.length; i++, axis++) {
            if (shape[axis] == 1) {
                shape[axis] = shorter[i];
            } else if (shorter[i] != 1 && shorter[i] != shape[axis]) {
                throw node.refusal(
                        "the shapes "
                                + Arrays.toString(a)
                                + " and "
                                + Arrays.toString(b)
                                + " do not fit each other");
            }
        }
        return shape;
    }
}
