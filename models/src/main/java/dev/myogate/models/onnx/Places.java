package dev.myogate.models.onnx;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Tables of places in a tensor's storage, where the last axis runs fastest. Used only at load. */
final class Places {
    /** A place in the padding. */
    static final int OUTSIDE = -1;

    private Places() {}

    static int[] all(int size) {
        return IntStream.range(0, size).toArray();
    }

    /** Returns the number of entries in the axes from one up to, but without, another. */
    static int size(int[] shape, int from, int to) {
        return Arrays.stream(shape, from, to).reduce(1, (a, b) -> a * b);
    }

    static int[] strides(int[] shape) {
        int[] strides = new int[shape.length];
        Arrays.setAll(strides, axis -> size(shape, axis + 1, shape.length));
        return strides;
    }

    /**
     * Returns a place for each entry of a shape, whose size the caller has counted.
     *
     * @param share from an axis and an index along it to what they add to the place, or OUTSIDE
     */
    static int[] table(int[] shape, IntBinaryOperator share) {
        if (Arrays.stream(shape).anyMatch(length -> length == 0)) {
            return new int[0];
        }
        int[] places = {0};
        for (int axis = 0; axis < shape.length; axis++) {
            int length = shape[axis];
            int[] longer = new int[places.length * length];
            for (int i = 0; i < length; i++) {
                int added = share.applyAsInt(axis, i);
                for (int j = 0; j < places.length; j++) {
                    longer[j * length + i] =
                            added == OUTSIDE || places[j] == OUTSIDE ? OUTSIDE : places[j] + added;
                }
            }
            places = longer;
        }
        return places;
    }

    /** Returns the places of a tensor's entries with its axes in another order. */
    static int[] permuted(int[] shape, int[] order) {
        int[] strides = strides(shape);
        return table(groups(shape, 1, order), (axis, i) -> i * strides[order[axis]]);
    }

    /** Returns where each entry of a larger shape is in a shape that is broadcast to it. */
    static int[] broadcast(int[] shape, int[] larger) {
        int[] strides = strides(shape);
        int extra = larger.length - shape.length;
        return table(
                larger,
                (axis, i) ->
                        axis < extra || shape[axis - extra] == 1 ? 0 : i * strides[axis - extra]);
    }

    /** Takes a table as groups of equal size, and returns the chosen groups. */
    static int[] groups(int[] table, int size, int[] chosen) {
        int[] kept = new int[chosen.length * size];
        Arrays.setAll(kept, i -> table[chosen[i / size] * size + i % size]);
        return kept;
    }
}
