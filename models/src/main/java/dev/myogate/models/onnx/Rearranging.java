package dev.myogate.models.onnx;

import dev.myogate.models.model.Limits;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Operators that copy values between places that are known at load. */
final class Rearranging {
    private Rearranging() {}

    /**
     * Returns a tensor of values from another. Places that get none are left to the caller.
     *
     * @param index from an axis and an index in the result to the index in the input, or OUTSIDE
     */
    static Tensor select(Node node, Tensor input, int[] shape, IntBinaryOperator index) {
        Tensor result = allocate(node, input, shape);
        int[] strides = Places.strides(input.shape);
        return copy(
                node,
                input,
                result,
                Places.table(
                        shape,
                        (axis, i) -> {
                            int at = index.applyAsInt(axis, i);
                            return at == Places.OUTSIDE ? at : at * strides[axis];
                        }));
    }

    static Tensor allocate(Node node, Tensor like, int[] shape) {
        Limits.require(shape.length, Limits.MAX_AXES, "axes in a tensor");
        // Some of an SVM's duels are no longer the whole set.
        return node.plan()
                .allocate(
                        like.meaning == Tensor.Meaning.PAIRWISE
                                ? Tensor.Meaning.NUMBER
                                : like.meaning,
                        like.names,
                        shape);
    }

    private static Tensor copy(Node node, Tensor input, Tensor result, int[] places) {
        int[] inside =
                IntStream.range(0, places.length)
                        .filter(i -> places[i] != Places.OUTSIDE)
                        .toArray();
        node.plan()
                .add(
                        IndexedStep.copy(
                                input.data, Places.groups(places, 1, inside), result.data, inside));
        return result;
    }

    static void transpose(Node node) {
        Tensor input = node.input(0);
        int rank = input.rank();
        int[] order =
                node.has("perm")
                        ? Axes.distinct(node, node.integers("perm", rank), rank)
                        : IntStream.range(0, rank).map(axis -> rank - 1 - axis).toArray();
        Tensor result = allocate(node, input, Places.groups(input.shape, 1, order));
        node.output(0, copy(node, input, result, Places.permuted(input.shape, order)));
    }

    static void expand(Node node) {
        Tensor input = node.input(0);
        int[] shape =
                Axes.common(node, input.shape, Axes.lengths(node, Axes.list(node, "lengths", 1)));
        Tensor result = allocate(node, input, shape);
        node.output(0, copy(node, input, result, Places.broadcast(input.shape, shape)));
    }

    static void tile(Node node) {
        Tensor input = node.input(0);
        long[] repeats = Axes.list(node, "repeats", 1);
        node.require(repeats.length == input.rank(), "it needs a count for each axis");
        int[] shape = new int[repeats.length];
        Arrays.setAll(shape, axis -> Axes.length(node, (double) repeats[axis] * input.shape[axis]));
        node.output(0, select(node, input, shape, (axis, i) -> i % input.shape[axis]));
    }

    static void slice(Node node) {
        Tensor input = node.input(0);
        long[] starts = Axes.list(node, "starts", 1),
                ends = Axes.list(node, "ends", 2),
                steps = Axes.list(node, "steps", 4);
        int[] axes = axesOrFirst(node, 3, starts.length);
        node.require(
                axes.length == starts.length
                        && ends.length == starts.length
                        && (steps.length == 0 || steps.length == starts.length),
                "its lists differ in length");
        int[] shape = input.shape.clone(),
                first = new int[shape.length],
                stride = new int[shape.length];
        Arrays.fill(stride, 1);
        for (int i = 0; i < axes.length; i++) {
            int axis = axes[i], length = shape[axis];
            int step = steps.length == 0 ? 1 : (int) Math.max(-length, Math.min(steps[i], length));
            node.require(step != 0, "a step is zero");
            int high = step > 0 ? length : length - 1;
            first[axis] = Shaping.clamp(starts[i], length, 0, high);
            int end = Shaping.clamp(ends[i], length, step > 0 ? 0 : -1, high);
            stride[axis] = step;
            shape[axis] = Math.max(0, -Math.floorDiv(first[axis] - end, step));
        }
        node.output(0, select(node, input, shape, (axis, i) -> first[axis] + i * stride[axis]));
    }

    private static int[] axesOrFirst(Node node, int input, int count) {
        long[] stated = Axes.list(node, "axes", input);
        return Axes.distinct(
                node,
                stated.length > 0 ? stated : IntStream.range(0, count).asLongStream().toArray(),
                node.input(0).rank());
    }

    static void split(Node node) {
        Tensor input = node.input(0);
        int along = Axes.of(node, node.integer("axis", 0), input.rank());
        int parts = node.outputs().size(), length = input.shape[along];
        node.require(
                parts > 0 && node.integer("num_outputs", parts) == parts, "an output is missing");
        Limits.require(parts, Limits.MAX_OPERATORS, "parts in a split");
        int[] lengths = Axes.lengths(node, Axes.list(node, "split", 1));
        if (lengths.length == 0) {
            int each = (length + parts - 1) / parts;
            lengths =
                    IntStream.range(0, parts)
                            .map(i -> Math.max(0, Math.min(each, length - i * each)))
                            .toArray();
        }
        node.require(
                lengths.length == parts && Arrays.stream(lengths).asLongStream().sum() == length,
                "the parts do not add up to the input");
        for (int part = 0, at = 0; part < parts; at += lengths[part++]) {
            int start = at;
            node.output(
                    part,
                    select(
                            node,
                            input,
                            Axes.with(input.shape, along, lengths[part]),
                            (axis, i) -> axis == along ? start + i : i));
        }
    }

    static void concat(Node node) {
        Tensor first = node.inputOrEmpty(0);
        int along = Axes.of(node, node.integer("axis", 1), first.rank());
        Tensor.Meaning meaning = Broadcasting.meaningOf(first, first);
        double length = 0;
        for (int i = 0; i < node.inputCount(); i++) {
            Tensor part = node.inputOrEmpty(i);
            node.require(
                    part.rank() == first.rank()
                            && Arrays.equals(
                                    Axes.with(part.shape, along, 0),
                                    Axes.with(first.shape, along, 0)),
                    "its inputs differ in shape");
            node.require(part.meaning != Tensor.Meaning.NAME, "class names cannot be joined");
            length += part.shape[along];
            // A binary network's scores are 1 - p beside p.
            meaning = part.meaning == Tensor.Meaning.PROBABILITY ? part.meaning : meaning;
        }
        Tensor result =
                node.plan()
                        .allocate(
                                meaning, Axes.with(first.shape, along, Axes.length(node, length)));
        int[] strides = Places.strides(result.shape);
        for (int n = 0, at = 0; n < node.inputCount(); n++) {
            Tensor part = node.inputOrEmpty(n);
            int start = at;
            int[] targets =
                    Places.table(
                            part.shape,
                            (axis, i) -> (axis == along ? start + i : i) * strides[axis]);
            node.plan()
                    .add(
                            IndexedStep.copy(
                                    part.data, Places.all(part.size()), result.data, targets));
            at += part.shape[along];
        }
        node.output(0, result);
    }

    static void pad(Node node) {
        Tensor input = node.input(0);
        long[] pads = Axes.list(node, "pads", 1);
        int[] axes = axesOrFirst(node, 3, input.rank());
        node.require(pads.length == 2 * axes.length, "it needs two pads for each axis");
        int[] shape = input.shape.clone(), before = new int[shape.length];
        for (int i = 0; i < axes.length; i++) {
            Axes.length(node, Math.abs((double) pads[i]));
            before[axes[i]] = (int) pads[i];
            shape[axes[i]] =
                    Axes.length(node, (double) shape[axes[i]] + pads[i] + pads[axes.length + i]);
        }
        String mode = node.text("mode", "constant");
        node.require(
                mode.equals("constant") || Arrays.stream(pads).allMatch(pad -> pad >= 0),
                "only constant padding may be negative");
        IntBinaryOperator beyond =
                switch (mode) {
                    case "constant" -> (at, length) -> Places.OUTSIDE;
                    case "edge" -> (at, length) -> at < 0 ? 0 : length - 1;
                    case "wrap" -> Math::floorMod;
                    case "reflect" ->
                            (at, length) ->
                                    length
                                            - 1
                                            - Math.abs(
                                                    Math.floorMod(at, Math.max(1, 2 * length - 2))
                                                            - (length - 1));
                    default -> throw node.refusal("the mode " + mode + " is not supported");
                };
        Tensor result =
                select(
                        node,
                        input.meaning(Broadcasting.meaningOf(input, input)),
                        shape,
                        (axis, i) -> {
                            int at = i - before[axis], length = input.shape[axis];
                            return at >= 0 && at < length ? at : beyond.applyAsInt(at, length);
                        });
        Arrays.fill(
                result.data,
                node.hasInput(2) ? node.constantInput(2).data[0] : node.number("value", 0));
        node.output(0, result);
    }
}
