package dev.myogate.models.onnx;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Operators that choose values by indices, which may be known only when a row comes. */
final class Choosing {
    private Choosing() {}

    static void gather(Node node) {
        Tensor from = node.input(0), indices = node.input(1);
        int axis = Axes.of(node, node.integer("axis", 0), from.rank());
        if (!namesAClass(node)) {
            int[] shape =
                    IntStream.concat(
                                    Arrays.stream(from.shape, 0, axis),
                                    IntStream.concat(
                                            Arrays.stream(indices.shape),
                                            Arrays.stream(from.shape, axis + 1, from.rank())))
                            .toArray();
            node.output(0, take(node, axis).reshaped(shape));
        }
    }

    static void extract(Node node) {
        int rank = node.input(0).rank();
        if (!namesAClass(node)) {
            Tensor result = take(node, Axes.of(node, -1, rank));
            node.output(0, rank == 1 ? result.reshaped(1, result.size()) : result);
        }
    }

    /** Compiles the node as a label, if it looks the winner up in a list of classes. */
    private static boolean namesAClass(Node node) {
        Tensor from = node.input(0), index = node.input(1);
        boolean label =
                from.constant
                        && from.rank() == 1
                        && !index.constant
                        && index.size() == 1
                        && (from.meaning == Tensor.Meaning.NAME
                                || from.meaning == Tensor.Meaning.INTEGER)
                        && node.plan().origin(index, "ArgMax") != null;
        if (label) {
            node.require(
                    from.meaning != Tensor.Meaning.NAME
                            || Arrays.stream(from.data)
                                    .allMatch(i -> i >= 0 && i < from.names.size()),
                    "a class has no name");
            Reshaping.pick(node);
        }
        return label;
    }

    private static Tensor take(Node node, int along) {
        Tensor from = node.input(0);
        double[] indices = node.input(1).data;
        int length = from.shape[along];
        int[] shape = Axes.with(from.shape, along, indices.length);
        if (node.input(1).constant) {
            node.require(
                    Arrays.stream(indices).allMatch(i -> i >= -length && i < length),
                    "an index is out of range");
            return Rearranging.select(
                    node,
                    from,
                    shape,
                    (axis, i) -> axis == along ? Math.floorMod((int) indices[i], length) : i);
        }
        Tensor result = Rearranging.allocate(node, from, shape);
        int inner = Places.size(shape, along + 1, shape.length);
        double[] in = from.data, out = result.data;
        node.plan().countMultiplies(out.length);
        node.plan()
                .add(
                        () -> {
                            for (int at = 0, start = 0; at < out.length; start += length * inner) {
                                for (double index : indices) {
                                    if (index >= -length && index < length) {
                                        System.arraycopy(
                                                in,
                                                start + Math.floorMod((int) index, length) * inner,
                                                out,
                                                at,
                                                inner);
                                    } else {
                                        Arrays.fill(out, at, at + inner, Double.NaN);
                                    }
                                    at += inner;
                                }
                            }
                        });
        return result;
    }

    /** Keeps the best k in order, by insertion. Of equal values the first wins. */
    static void topK(Node node) {
        Tensor input = node.input(0);
        int axis = Axes.of(node, node.integer("axis", -1), input.rank());
        int k =
                Axes.length(
                        node,
                        node.hasInput(1)
                                ? node.constantInput(1).data[0]
                                : (double) node.integer("k", 0));
        int length = input.shape[axis], inner = Places.size(input.shape, axis + 1, input.rank());
        node.require(k >= 1 && k <= length, "it cannot take " + k + " of " + length + " values");
        node.plan().countMultiplies((long) input.size() * k);
        double sign = node.integer("largest", 1) == 0 ? -1 : 1;
        Tensor values =
                node.plan().allocate(Tensor.Meaning.NUMBER, Axes.with(input.shape, axis, k));
        Tensor indices = node.plan().allocate(Tensor.Meaning.INTEGER, values.shape);
        double[] in = input.data, best = values.data, where = indices.data;
        node.plan()
                .add(
                        () -> {
                            for (int line = 0; line < in.length / length; line++) {
                                int from = line / inner * length * inner + line % inner,
                                        to = line / inner * k * inner + line % inner;
                                for (int i = 0; i < length; i++) {
                                    double value = in[from + i * inner];
                                    int rank = Math.min(i, k);
                                    for (;
                                            rank > 0
                                                    && sign * value
                                                            > sign * best[to + (rank - 1) * inner];
                                            rank--) {
                                        if (rank < k) {
                                            best[to + rank * inner] = best[to + (rank - 1) * inner];
                                            where[to + rank * inner] =
                                                    where[to + (rank - 1) * inner];
                                        }
                                    }
                                    if (rank < k) {
                                        best[to + rank * inner] = value;
                                        where[to + rank * inner] = i;
                                    }
                                }
                            }
                        });
        node.output(0, values);
        node.output(1, indices);
    }
}
