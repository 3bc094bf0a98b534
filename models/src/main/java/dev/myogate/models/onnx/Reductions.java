package dev.myogate.models.onnx;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Operators that make one value of many: along whole axes, or in a sliding window. */
final class Reductions {
    /** Makes one value of those at {@code places[from]} up to {@code places[to - 1]}. */
    interface Reducer {
        double of(double[] values, int[] places, int from, int to);
    }

    private Reductions() {}

    static void reduce(Node node) {
        Tensor input = node.input(0);
        int[] axes = Axes.distinct(node, Axes.list(node, "axes", 1), input.rank());
        if (node.integer("noop_with_empty_axes", 0) == 0 && axes.length == 0) {
            axes = Places.all(input.rank());
        }
        Reducer reducer =
                switch (node.operator()) {
                    case "ReduceL1" -> Reductions::sumOfSizes;
                    case "ReduceL2" ->
                            (values, places, from, to) ->
                                    Math.sqrt(sumOfSquares(values, places, from, to));
                    case "ReduceLogSumExp" -> Reductions::logSumExp;
                    case "ReduceMax" -> Reductions::max;
                    case "ReduceMean" -> Reductions::mean;
                    case "ReduceMin" -> Reductions::min;
                    case "ReduceProd" -> Reductions::product;
                    case "ReduceSum" -> Reductions::sum;
                    case "ReduceSumSquare" -> Reductions::sumOfSquares;
                    default -> throw new IllegalArgumentException(node.operator());
                };
        output(
                node,
                along(node, input, axes, reducer).meaning(Broadcasting.meaningOf(input, input)),
                axes);
    }

    static void argument(Node node) {
        Tensor input = node.input(0);
        int[] axes = {Axes.of(node, node.integer("axis", 0), input.rank())};
        double sign = node.operator().equals("ArgMax") ? 1 : -1;
        boolean last = node.integer("select_last_index", 0) != 0;
        Tensor result =
                along(
                        node,
                        input,
                        axes,
                        (values, places, from, to) -> {
                            int best = from;
                            for (int i = from + 1; i < to; i++) {
                                double value = sign * values[places[i]],
                                        record = sign * values[places[best]];
                                best = value > record || (last && value == record) ? i : best;
                            }
                            return best - from;
                        });
        output(node, result.meaning(Tensor.Meaning.INTEGER), axes);
    }

    private static void output(Node node, Tensor result, int[] axes) {
        node.output(0, node.integer("keepdims", 1) != 0 ? result : Shaping.without(result, axes));
    }

    static void globalPool(Node node) {
        Tensor input = node.input(0);
        node.output(
                0,
                along(
                        node,
                        input,
                        IntStream.range(2, input.rank()).toArray(),
                        node.operator().equals("GlobalMaxPool")
                                ? Reductions::max
                                : Reductions::mean));
    }

    /** Returns a tensor in which these axes have a length of one. */
    static Tensor along(Node node, Tensor input, int[] axes, Reducer reducer) {
        int[] shape = input.shape.clone();
        Arrays.stream(axes).forEach(axis -> shape[axis] = 1);
        Tensor result = node.plan().allocate(Tensor.Meaning.NUMBER, shape);
        node.plan().reserve(input.size());
        int[] order =
                IntStream.concat(
                                IntStream.range(0, shape.length)
                                        .filter(axis -> !Axes.contains(axes, axis)),
                                Arrays.stream(axes))
                        .toArray();
        return plan(node, result, input, Places.permuted(input.shape, order), reducer);
    }

    private static Tensor plan(
            Node node, Tensor result, Tensor input, int[] places, Reducer reducer) {
        double[] in = input.data, out = result.data;
        int each = places.length / out.length;
        return IndexedStep.add(
                node,
                result,
                input,
                places,
                (targets, sources) -> {
                    int[] from = sources[0];
                    for (int i = 0; i < targets.length; i++) {
                        out[targets[i]] = reducer.of(in, from, i * each, (i + 1) * each);
                    }
                });
    }

    static void pool(Node node) {
        Tensor input = node.input(0);
        node.require(
                !node.hasOutput(1),
                "the places of the largest values are not supported",
                "pool without return_indices");
        SlidingWindows windows =
                new SlidingWindows(node, input, Axes.lengths(node, node.integers("kernel_shape")));
        Tensor result =
                node.plan().allocate(Tensor.Meaning.NUMBER, windows.outputShape(input.shape[1]));
        node.plan().reserve((double) result.size() * windows.taps());
        boolean largest = node.operator().equals("MaxPool");
        int[] first = windows.places();
        int taps = windows.taps(), plane = Places.size(input.shape, 2, input.rank());
        int[] counts = new int[first.length / taps];
        for (int window = 0; window < counts.length; window++) {
            int[] inside =
                    Arrays.stream(first, window * taps, (window + 1) * taps)
                            .filter(place -> place != Places.OUTSIDE)
                            .toArray();
            node.require(inside.length > 0, "a window lies wholly in the padding");
            counts[window] = inside.length;
            // Seeing a value twice does not change the largest.
            for (int tap = 0; largest && tap < taps; tap++) {
                first[window * taps + tap] = inside[Math.min(tap, inside.length - 1)];
            }
        }
        int[] places =
                Places.table(
                        new int[] {input.size() / plane, first.length},
                        (axis, i) -> axis == 0 ? i * plane : first[i]);
        double[] in = input.data, out = result.data;
        if (largest) {
            node.output(
                    0,
                    IndexedStep.add(
                            node,
                            result,
                            input,
                            places,
                            (targets, sources) -> maxPool(in, sources[0], taps, out, targets)));
            return;
        }
        int[] divisors =
                node.integer("count_include_pad", 0) == 0 ? counts : windows.paddedCounts();
        node.output(
                0,
                IndexedStep.add(
                        node,
                        result,
                        input,
                        places,
                        (targets, sources) -> {
                            for (int i = 0; i < targets.length; i++) {
                                out[targets[i]] =
                                        sum(in, sources[0], i * taps, (i + 1) * taps)
                                                / divisors[targets[i] % divisors.length];
                            }
                        }));
    }

    /** Goes tap by tap, since a loop over one short window is slow. */
    private static void maxPool(double[] in, int[] places, int taps, double[] out, int[] targets) {
        int second = Math.min(1, taps - 1);
        for (int i = 0; i < targets.length; i++) {
            out[targets[i]] = Math.max(in[places[i * taps]], in[places[i * taps + second]]);
        }
        for (int tap = 2; tap < taps; tap++) {
            for (int i = 0; i < targets.length; i++) {
                out[targets[i]] = Math.max(out[targets[i]], in[places[i * taps + tap]]);
            }
        }
    }

    static double sum(double[] values, int[] places, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += places[i] == Places.OUTSIDE ? 0 : values[places[i]];
        }
        return sum;
    }

    static double mean(double[] values, int[] places, int from, int to) {
        return sum(values, places, from, to) / (to - from);
    }

    static double sumOfSquares(double[] values, int[] places, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[places[i]] * values[places[i]];
        }
        return sum;
    }

    private static double sumOfSizes(double[] values, int[] places, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += Math.abs(values[places[i]]);
        }
        return sum;
    }

    private static double product(double[] values, int[] places, int from, int to) {
        double product = 1;
        for (int i = from; i < to; i++) {
            product *= values[places[i]];
        }
        return product;
    }

    private static double max(double[] values, int[] places, int from, int to) {
        double max = values[places[from]];
        for (int i = from + 1; i < to; i++) {
            max = Math.max(max, values[places[i]]);
        }
        return max;
    }

    private static double min(double[] values, int[] places, int from, int to) {
        double min = values[places[from]];
        for (int i = from + 1; i < to; i++) {
            min = Math.min(min, values[places[i]]);
        }
        return min;
    }

    static double logSumExp(double[] values, int[] places, int from, int to) {
        double max = max(values, places, from, to), sum = 0;
        for (int i = from; i < to; i++) {
            sum += StrictMath.exp(values[places[i]] - max);
        }
        return Double.isInfinite(max) ? max : max + StrictMath.log(sum);
    }
}
