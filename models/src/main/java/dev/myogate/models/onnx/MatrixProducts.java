package dev.myogate.models.onnx;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Convolutions and products of matrices. An unrolled network's layers share their weights. */
final class MatrixProducts {
    /** About what a step itself takes, in values. */
    private static final int STEP_SIZE = 32;

    /**
     * Rows of weights in a tensor: the weight of a row, tap and channel is at {@code start + row *
     * rowStride + channel * channelStride + tap}.
     */
    private record WeightLayout(
            int start, int rows, int rowStride, int channels, int channelStride, int taps) {
        void copy(double[] from, double[][] to) {
            for (int row = 0; row < rows; row++) {
                for (int tap = 0; tap < taps; tap++) {
                    for (int channel = 0; channel < channels; channel++) {
                        to[tap * channels + channel][row] =
                                from[start + row * rowStride + channel * channelStride + tap];
                    }
                }
            }
        }
    }

    private final IdentityHashMap<double[], Map<WeightLayout, double[][]>> packed =
            new IdentityHashMap<>();

    /** Returns consecutive rows of a tensor, as columns. */
    double[][] columns(Node node, Tensor weights, int first, int count) {
        int length = weights.lastAxis();
        return pack(node, weights, new WeightLayout(first * length, count, length, length, 1, 1));
    }

    private double[][] pack(Node node, Tensor weights, WeightLayout layout) {
        Map<WeightLayout, double[][]> known =
                packed.computeIfAbsent(weights.data, key -> new HashMap<>());
        double[][] shared = known.get(layout);
        if (shared != null) {
            return shared;
        }
        int length = layout.channels * layout.taps;
        // An array's header takes as much as three values.
        node.plan().countWeights(length * (layout.rows + 3L));
        double[][] columns = new double[length][layout.rows];
        if (weights.constant) {
            layout.copy(weights.data, columns);
            known.put(layout, columns);
        } else {
            node.plan().countMultiplies((long) layout.rows * length);
            node.plan().add(() -> layout.copy(weights.data, columns));
        }
        return columns;
    }

    void matMul(Node node) {
        Tensor left = node.input(0), right = node.input(1);
        node.require(left.rank() > 0 && right.rank() > 0, "an input has no axis");
        Tensor result =
                multiply(
                        node,
                        left.rank() == 1 ? left.reshaped(1, left.size()) : left,
                        false,
                        right.rank() == 1 ? right.reshaped(right.size(), 1) : right,
                        false,
                        null);
        int rank = result.rank();
        int[] added =
                IntStream.of(left.rank() == 1 ? rank - 2 : -1, right.rank() == 1 ? rank - 1 : -1)
                        .toArray();
        node.output(0, Shaping.without(result, added));
    }

    void gemm(Node node) {
        Tensor left = node.input(0), right = node.input(1);
        node.require(left.rank() == 2 && right.rank() == 2, "its inputs are not matrices");
        boolean turnLeft = node.integer("transA", 0) != 0,
                turnRight = node.integer("transB", 0) != 0;
        double alpha = node.number("alpha", 1), beta = node.number("beta", 1);
        Tensor added = node.hasInput(2) ? node.input(2) : null;
        int columns = right.shape[turnRight ? 0 : 1];
        if (added != null
                && added.constant
                && alpha == 1
                && beta == 1
                && added.size() == columns
                && added.lastAxis() == columns) {
            node.output(0, multiply(node, left, turnLeft, right, turnRight, added.data));
            return;
        }
        Tensor product = multiply(node, left, turnLeft, right, turnRight, null);
        node.output(
                0,
                added == null
                        ? UnaryFunctions.apply(node, product, Tensor.Meaning.NUMBER, x -> alpha * x)
                        : Broadcasting.apply(node, product, added, (x, c) -> alpha * x + beta * c));
    }

    /** Multiplies the last two axes, and broadcasts the others. */
    private Tensor multiply(
            Node node,
            Tensor left,
            boolean turnLeft,
            Tensor right,
            boolean turnRight,
            double @Nullable [] bias) {
        int rows = left.shape[left.rank() - (turnLeft ? 1 : 2)],
                columns = right.shape[right.rank() - (turnRight ? 2 : 1)];
        int inner = left.shape[left.rank() - (turnLeft ? 2 : 1)];
        node.require(
                inner == right.shape[right.rank() - (turnRight ? 1 : 2)],
                "the shapes "
                        + Arrays.toString(left.shape)
                        + " and "
                        + Arrays.toString(right.shape)
                        + " cannot be multiplied");
        int[] leftStack = Arrays.copyOf(left.shape, left.rank() - 2),
                rightStack = Arrays.copyOf(right.shape, right.rank() - 2);
        int[] stack = Axes.common(node, leftStack, rightStack);
        Tensor result =
                node.plan()
                        .allocate(
                                Tensor.Meaning.NUMBER,
                                IntStream.concat(Arrays.stream(stack), IntStream.of(rows, columns))
                                        .toArray());
        int[] lefts = Places.broadcast(leftStack, stack),
                rights = Places.broadcast(rightStack, stack);
        double[] start = bias == null ? new double[columns] : bias;
        // With one matrix on the right, all rows on the left make one step.
        int each = right.size() == inner * columns ? lefts.length * rows : rows;
        for (int first = 0; first < lefts.length * rows; first += each) {
            WeightLayout layout =
                    new WeightLayout(
                            rights[first / rows] * inner * columns,
                            columns,
                            turnRight ? inner : 1,
                            inner,
                            turnRight ? 1 : columns,
                            1);
            int[] sources =
                    IntStream.range(first, first + each)
                            .map(
                                    i ->
                                            lefts[i / rows] * rows * inner
                                                    + i % rows * (turnLeft ? 1 : inner))
                            .toArray();
            int[] targets = IntStream.range(first, first + each).map(i -> i * columns).toArray();
            add(
                    node,
                    pack(node, right, layout),
                    start,
                    left,
                    sources,
                    turnLeft ? rows : 1,
                    result,
                    targets,
                    1);
        }
        return result;
    }

    void convolution(Node node) {
        Tensor input = node.input(0), weights = node.input(1);
        node.require(
                input.rank() >= 3 && weights.rank() == input.rank(),
                "its weights do not fit an input of shape " + Arrays.toString(input.shape));
        int[] kernel = Arrays.copyOfRange(weights.shape, 2, weights.rank());
        node.require(
                !node.has("kernel_shape")
                        || Arrays.equals(kernel, Axes.lengths(node, node.integers("kernel_shape"))),
                "its weights do not fit its kernel_shape");
        int groups = Axes.length(node, (double) node.integer("group", 1)),
                filters = weights.shape[0],
                channels = weights.shape[1];
        node.require(
                (long) groups * channels == input.shape[1] && filters % groups == 0,
                "its groups do not fit its " + input.shape[1] + " channels");
        double[] bias = node.hasInput(2) ? node.constantInput(2).data : new double[filters];
        node.require(bias.length == filters, "it needs a bias for each filter");
        SlidingWindows windows = new SlidingWindows(node, input, kernel);
        Tensor result = node.plan().allocate(Tensor.Meaning.NUMBER, windows.outputShape(filters));
        int batch = input.shape[0], taps = windows.taps(), rows = filters / groups;
        int plane = Places.size(input.shape, 2, input.rank()),
                positions = Places.size(result.shape, 2, result.rank());
        int[] places = windows.places();
        node.plan().reserve((double) groups * batch * places.length);
        for (int each = 0; each < groups; each++) {
            int group = each;
            int[] sources =
                    Places.table(
                            new int[] {batch, places.length},
                            (axis, i) ->
                                    axis == 0
                                            ? (i * groups + group) * channels * plane
                                            : places[i]);
            int[] targets =
                    Places.table(
                            new int[] {batch, positions},
                            (axis, i) -> axis == 0 ? (i * groups + group) * rows * positions : i);
            WeightLayout layout =
                    new WeightLayout(
                            group * rows * channels * taps,
                            rows,
                            channels * taps,
                            channels,
                            taps,
                            taps);
            add(
                    node,
                    pack(node, weights, layout),
                    Arrays.copyOfRange(bias, group * rows, (group + 1) * rows),
                    input,
                    sources,
                    plane,
                    result,
                    targets,
                    positions);
        }
        node.output(0, result);
    }

    /** Returns each row of the input, along its last axis, times the weights. */
    static Tensor project(Node node, Tensor input, double[][] weights, double[] bias) {
        int width = input.lastAxis(), count = input.size() / width;
        Tensor result = node.plan().allocate(Tensor.Meaning.NUMBER, count, bias.length);
        add(
                node,
                weights,
                bias,
                input,
                IntStream.range(0, count).map(i -> i * width).toArray(),
                1,
                result,
                IntStream.range(0, count).map(i -> i * bias.length).toArray(),
                1);
        return result;
    }

    private static void add(
            Node node,
            double[][] weights,
            double[] bias,
            Tensor input,
            int[] sources,
            int inputStride,
            Tensor result,
            int[] targets,
            int outputStride) {
        ProductStep step =
                new ProductStep(
                        weights,
                        bias,
                        input.data,
                        sources,
                        inputStride,
                        result.data,
                        targets,
                        outputStride);
        node.plan().reserve((double) STEP_SIZE + step.workspace());
        node.plan().add(step);
    }
}
