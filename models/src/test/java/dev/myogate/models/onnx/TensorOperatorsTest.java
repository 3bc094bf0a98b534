package dev.myogate.models.onnx;

import static dev.myogate.models.onnx.TestGraph.INPUT;

import ai.onnxruntime.OrtException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random shapes and attributes, against ONNX Runtime. */
class TensorOperatorsTest {
    private static final int TRIALS = Integer.getInteger("operator.trials", 60);

    private Random random;

    @BeforeEach
    void seed(TestInfo test) {
        random = new Random(test.getDisplayName().hashCode());
    }

    private static void repeat(int trials, Executable trial) {
        for (int i = 0; i < trials; i++) {
            try {
                trial.execute();
            } catch (Throwable e) {
                throw new AssertionError("trial " + i + ": " + e.getMessage(), e);
            }
        }
    }

    private int between(int low, int high) {
        return random.nextInt(low, high + 1);
    }

    private long[] several(int count, int low, int high) {
        return random.longs(count, low, high + 1L).toArray();
    }

    private String oneOf(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static long[] join(long[] rest, long... first) {
        return LongStream.concat(Arrays.stream(first), Arrays.stream(rest)).toArray();
    }

    private long[] anyShape() {
        return join(several(between(1, 3), 2, 4), 1);
    }

    /** Returns different axes in any order, some counted from the end. */
    private long[] axes(int rank, int count) {
        List<Long> all = new ArrayList<>(LongStream.range(0, rank).boxed().toList());
        Collections.shuffle(all, random);
        return all.stream()
                .limit(count)
                .mapToLong(axis -> axis - (long) rank * between(0, 1))
                .toArray();
    }

    @Test
    void convolutions() {
        repeat(
                3 * TRIALS,
                () -> {
                    int axes = between(1, 2),
                            groups = between(1, 3),
                            channels = between(1, 3),
                            batch = between(1, 2);
                    boolean wide = axes == 1 && between(0, 3) == 0;
                    int filters = wide ? 33 * groups : groups * between(1, 2);
                    long[] lengths = several(axes, 7, wide || axes == 2 ? 7 : 30),
                            kernel = several(axes, 1, 3);
                    batch = axes == 2 || wide ? 1 : batch;
                    TestGraph graph =
                            new TestGraph(
                                    random, join(lengths, 1, (long) batch * groups * channels));
                    String input =
                            graph.add(
                                    "Reshape",
                                    INPUT,
                                    graph.integers(join(lengths, batch, (long) groups * channels)));
                    NodeWriter node =
                            NodeWriter.of(
                                            "Conv",
                                            input,
                                            graph.weights(join(kernel, filters, channels)),
                                            random.nextBoolean() ? graph.weights(filters) : "")
                                    .integer("group", groups)
                                    .integers("strides", several(axes, 1, 3));
                    if (between(0, 2) == 0) {
                        node.text("auto_pad", oneOf("VALID", "SAME_UPPER", "SAME_LOWER"));
                    } else {
                        node.integers("pads", several(2 * axes, 0, wide ? 1 : 2))
                                .integers("dilations", several(axes, 1, 3));
                    }
                    graph.assertAgrees(graph.add(node));
                });
    }

    @Test
    void pools() {
        repeat(
                3 * TRIALS,
                () -> {
                    int axes = between(1, 2), kind = between(0, 2);
                    // ONNX Runtime miscounts padding from opset 19 on, and what rounding up adds
                    // before it.
                    boolean countsPadding = kind == 2;
                    TestGraph graph =
                            new TestGraph(random, join(several(axes, 7, 12), 1, between(1, 3)))
                                    .opset(countsPadding ? 17 : 20);
                    NodeWriter node =
                            NodeWriter.of(kind == 0 ? "MaxPool" : "AveragePool", INPUT)
                                    .integers("kernel_shape", several(axes, 2, 4));
                    if (between(0, 3) == 0) {
                        node.text("auto_pad", oneOf("VALID", "SAME_UPPER", "SAME_LOWER"))
                                .integers("strides", several(axes, 1, 2));
                    } else {
                        node.integers("pads", several(2 * axes, 0, 1))
                                .integers("strides", several(axes, 1, 3));
                        if (!countsPadding) {
                            node.integers("dilations", several(axes, 1, 2))
                                    .integer("ceil_mode", between(0, 1));
                        }
                    }
                    graph.assertAgrees(
                            graph.add(countsPadding ? node.integer("count_include_pad", 1) : node));
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"RNN", "GRU", "LSTM"})
    void recurrentLayers(String operator) {
        repeat(
                TRIALS,
                () -> {
                    int samples = between(1, 9), batch = between(1, 2), width = between(1, 5);
                    int gates = operator.equals("RNN") ? 1 : operator.equals("GRU") ? 3 : 4;
                    TestGraph graph = new TestGraph(random, 1, samples, batch, width);
                    String value = graph.add("Squeeze", INPUT, graph.integers(0));
                    String[] outputs = {};
                    for (int layer = between(1, 2); layer > 0; layer--) {
                        String direction = oneOf("forward", "reverse", "bidirectional");
                        int sides = direction.equals("bidirectional") ? 2 : 1, size = between(1, 6);
                        long rows = (long) gates * size;
                        List<String> inputs =
                                new ArrayList<>(
                                        List.of(
                                                value,
                                                graph.weights(sides, rows, width),
                                                graph.weights(sides, rows, size),
                                                random.nextBoolean()
                                                        ? graph.weights(sides, 2 * rows)
                                                        : "",
                                                ""));
                        for (int state = gates == 4 ? 2 : 1; state > 0; state--) {
                            inputs.add(
                                    random.nextBoolean() ? graph.weights(sides, batch, size) : "");
                        }
                        NodeWriter node =
                                NodeWriter.of(operator, inputs.toArray(String[]::new))
                                        .integer("hidden_size", size)
                                        .text("direction", direction);
                        if (gates == 3) {
                            node.integer("linear_before_reset", between(0, 1));
                        } else if (gates == 1) {
                            node.texts(
                                    "activations",
                                    Collections.nCopies(sides, oneOf("Tanh", "Relu")));
                        }
                        outputs = graph.add(node, gates == 4 ? 3 : 2);
                        value =
                                graph.add(
                                        "Reshape",
                                        graph.add(
                                                NodeWriter.of("Transpose", outputs[0])
                                                        .integers("perm", new long[] {0, 2, 1, 3})),
                                        graph.integers(0, 0, -1));
                        width = sides * size;
                    }
                    graph.assertAgrees(oneOf(outputs));
                });
    }

    /** The steps that only a few samples need must still give those samples. */
    @Test
    void aNetworkThatKeepsSomeOfItsSamples() {
        repeat(
                TRIALS,
                () -> {
                    int channels = between(1, 4), samples = between(8, 60);
                    TestGraph graph = new TestGraph(random, 1, channels, samples);
                    String value = INPUT;
                    for (int block = between(1, 4); block > 0; block--) {
                        long dilation = between(1, 5), taps = between(1, 3);
                        String padded =
                                graph.add(
                                        NodeWriter.of(
                                                        "Pad",
                                                        value,
                                                        graph.integers(
                                                                0,
                                                                0,
                                                                dilation * (taps - 1),
                                                                0,
                                                                0,
                                                                0))
                                                .text("mode", oneOf("constant", "edge")));
                        String filtered =
                                graph.add(
                                        NodeWriter.of(
                                                        "Conv",
                                                        padded,
                                                        graph.weights(channels, channels, taps))
                                                .integers("dilations", new long[] {dilation}));
                        value =
                                graph.add(
                                        "Add",
                                        value,
                                        graph.add(oneOf("Relu", "Tanh", "Softmax"), filtered));
                    }
                    graph.assertAgrees(
                            graph.add(
                                    NodeWriter.of(
                                                    "Gather",
                                                    value,
                                                    graph.integers(
                                                            several(
                                                                    between(1, 6),
                                                                    -samples,
                                                                    samples - 1)))
                                            .integer("axis", 2)));
                });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Abs",
                "Ceil",
                "Celu",
                "Cos",
                "Elu",
                "Erf",
                "Exp",
                "Floor",
                "Gelu",
                "HardSigmoid",
                "HardSwish",
                "LeakyRelu",
                "Log",
                "Mish",
                "Neg",
                "Reciprocal",
                "Relu",
                "Selu",
                "Sigmoid",
                "Sign",
                "Sin",
                "Softplus",
                "Softsign",
                "Sqrt",
                "Tanh",
                "Dropout",
                "GlobalMaxPool",
                "GlobalAveragePool"
            })
    void functionsOfOneTensor(String operator) {
        repeat(
                4,
                () -> {
                    TestGraph graph = new TestGraph(random, 1, 3, 50);
                    String input = graph.add("Mul", INPUT, graph.floats(new double[] {8}));
                    NodeWriter node =
                            NodeWriter.of(
                                    operator,
                                    List.of("Log", "Sqrt").contains(operator)
                                            ? graph.add("Abs", input)
                                            : input);
                    if (List.of("Celu", "Elu", "HardSigmoid", "LeakyRelu", "Selu")
                                    .contains(operator)
                            && random.nextBoolean()) {
                        TestGraph.number(node, "alpha", 0.1f + random.nextFloat());
                    } else if (operator.equals("Gelu")) {
                        node.text("approximate", oneOf("none", "tanh"));
                    }
                    graph.assertAgrees(graph.add(node));
                });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Add",
                "Sub",
                "Mul",
                "Div",
                "Max",
                "Min",
                "Sum",
                "Pow",
                "PRelu",
                "Greater",
                "GreaterOrEqual",
                "Less",
                "LessOrEqual",
                "Equal"
            })
    void broadcasts(String operator) {
        repeat(
                TRIALS / 6,
                () -> {
                    long[] shape = anyShape();
                    long[] other =
                            Arrays.stream(shape)
                                    .skip(between(0, shape.length))
                                    .map(length -> random.nextBoolean() ? 1 : length)
                                    .toArray();
                    TestGraph graph = new TestGraph(random, shape);
                    String value;
                    if (operator.equals("Pow")) {
                        value =
                                graph.add(
                                        "Add",
                                        graph.add(
                                                operator,
                                                graph.add("Abs", INPUT),
                                                graph.weights(other)),
                                        graph.add(
                                                operator,
                                                INPUT,
                                                graph.floats(new double[] {between(-1, 11)})));
                    } else if (operator.matches("Greater.*|Less.*|Equal")) {
                        value =
                                graph.add(
                                        "Where",
                                        graph.add(
                                                operator,
                                                graph.add("Floor", INPUT),
                                                graph.add("Floor", graph.weights(other))),
                                        INPUT,
                                        graph.weights(other));
                    } else {
                        value =
                                operator.equals("PRelu") || random.nextBoolean()
                                        ? graph.add(operator, INPUT, graph.weights(other))
                                        : graph.add(operator, graph.weights(other), INPUT);
                    }
                    graph.assertAgrees(value);
                });
    }

    @Test
    void integersDivideAsIntegers() {
        repeat(
                TRIALS / 3,
                () -> {
                    TestGraph graph = new TestGraph(random, 1, 6);
                    String whole =
                            graph.add(
                                    NodeWriter.of(
                                                    "Cast",
                                                    graph.add(
                                                            "Mul",
                                                            INPUT,
                                                            graph.floats(new double[] {8})))
                                            .integer("to", Tensor.INT64));
                    String result =
                            graph.add(
                                    oneOf("Div", "Mod"),
                                    whole,
                                    graph.scalar(random.nextBoolean() ? 3 : -4));
                    graph.assertAgrees(
                            graph.add(NodeWriter.of("Cast", result).integer("to", Tensor.FLOAT)));
                });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"L1", "L2", "LogSumExp", "Max", "Mean", "Min", "Prod", "Sum", "SumSquare"})
    void reductions(String kind) {
        repeat(
                TRIALS / 6,
                () -> {
                    long[] shape = anyShape(), axes = axes(shape.length, between(0, shape.length));
                    boolean old = !kind.equals("Sum") && axes.length > 0 && random.nextBoolean();
                    TestGraph graph = new TestGraph(random, shape).opset(old ? 13 : 20);
                    NodeWriter node =
                            old
                                    ? NodeWriter.of("Reduce" + kind, INPUT).integers("axes", axes)
                                    : NodeWriter.of(
                                            "Reduce" + kind,
                                            INPUT,
                                            axes.length == 0 ? "" : graph.integers(axes));
                    graph.assertAgrees(graph.add(node.integer("keepdims", between(0, 1))));
                });
    }

    @Test
    void operatorsAlongOneAxis() {
        repeat(
                2 * TRIALS,
                () -> {
                    long[] shape = anyShape();
                    long axis = axes(shape.length, 1)[0],
                            length = shape[Math.floorMod(axis, shape.length)];
                    String operator =
                            oneOf(
                                    "Softmax",
                                    "LogSoftmax",
                                    "Flatten",
                                    "Concat",
                                    "Split",
                                    "TopK",
                                    "ArgMax",
                                    "ArgMin",
                                    "Gather",
                                    "LayerNormalization");
                    TestGraph graph =
                            new TestGraph(random, shape)
                                    .opset(
                                            operator.endsWith("Softmax") && random.nextBoolean()
                                                    ? 12
                                                    : 20);
                    String tied = graph.add("Floor", INPUT);
                    NodeWriter node =
                            switch (operator) {
                                case "Concat" ->
                                        NodeWriter.of(operator, INPUT, graph.weights(shape), tied);
                                case "Split" ->
                                        NodeWriter.of(operator, INPUT)
                                                .integer("num_outputs", Math.min(2, length));
                                case "TopK" ->
                                        NodeWriter.of(
                                                        operator,
                                                        tied,
                                                        graph.integers(between(1, (int) length)))
                                                .integer("largest", between(0, 1));
                                case "ArgMax", "ArgMin" ->
                                        NodeWriter.of(operator, tied)
                                                .integer("keepdims", between(0, 1))
                                                .integer("select_last_index", between(0, 1));
                                case "Gather" ->
                                        NodeWriter.of(
                                                operator,
                                                INPUT,
                                                random.nextBoolean()
                                                        ? graph.scalar(-1)
                                                        : graph.add(
                                                                NodeWriter.of(
                                                                                "ArgMax",
                                                                                graph.add(
                                                                                        NodeWriter
                                                                                                .of(
                                                                                                        "ReduceSum",
                                                                                                        INPUT,
                                                                                                        graph
                                                                                                                .integers(
                                                                                                                        axis
                                                                                                                                                        + 1
                                                                                                                                                == shape.length
                                                                                                                                        || axis
                                                                                                                                                == -1
                                                                                                                                ? 0
                                                                                                                                : shape.length
                                                                                                                                        - 1))))
                                                                        .integer("axis", axis)));
                                case "LayerNormalization" -> {
                                    long[] normalised =
                                            Arrays.copyOfRange(
                                                    shape,
                                                    Math.floorMod(axis, shape.length),
                                                    shape.length);
                                    yield NodeWriter.of(
                                            operator,
                                            INPUT,
                                            graph.weights(normalised),
                                            graph.weights(normalised));
                                }
                                default -> NodeWriter.of(operator, INPUT);
                            };
                    int outputs =
                            operator.equals("TopK") || (operator.equals("Split") && length > 1)
                                    ? 2
                                    : 1;
                    graph.assertAgrees(
                            graph.add(
                                    NodeWriter.of(
                                                    "Cast",
                                                    oneOf(
                                                            graph.add(
                                                                    node.integer("axis", axis),
                                                                    outputs)))
                                            .integer("to", Tensor.FLOAT)));
                });
    }

    @Test
    void slices() {
        repeat(
                2 * TRIALS,
                () -> {
                    long[] shape = join(several(2, 1, 7), 1), axes = axes(3, between(1, 3));
                    long[] steps =
                            Arrays.stream(several(axes.length, 1, 3))
                                    .map(step -> random.nextBoolean() ? step : -step)
                                    .toArray();
                    long[] starts = new long[axes.length], ends = new long[axes.length];
                    for (int i = 0; i < axes.length; i++) {
                        int length = (int) shape[Math.floorMod(axes[i], 3)],
                                start = random.nextInt(length);
                        int end =
                                steps[i] > 0
                                        ? between(start + 1, length + 2)
                                        : between(-1, start - 1);
                        starts[i] = start - (long) length * between(0, 1);
                        ends[i] =
                                end < 0
                                        ? -Long.MAX_VALUE
                                        : end < length
                                                ? end - (long) length * between(0, 1)
                                                : end > length + 1 ? Long.MAX_VALUE : end;
                    }
                    TestGraph graph = new TestGraph(random, shape);
                    graph.assertAgrees(
                            graph.add(
                                    "Slice",
                                    INPUT,
                                    graph.integers(starts),
                                    graph.integers(ends),
                                    graph.integers(axes),
                                    graph.integers(steps)));
                });
    }

    @Test
    void padsAndOtherRearrangements() {
        repeat(
                2 * TRIALS,
                () -> {
                    long[] shape = join(several(2, 3, 5), 1);
                    TestGraph graph = new TestGraph(random, shape);
                    String mode = oneOf("constant", "edge", "reflect", "wrap");
                    long[] pads = several(4, mode.equals("constant") ? -1 : 0, 2);
                    graph.assertAgrees(
                            graph.add(
                                    switch (between(0, 6)) {
                                        case 0 ->
                                                NodeWriter.of("Transpose", INPUT)
                                                        .integers(
                                                                "perm",
                                                                Arrays.stream(axes(3, 3))
                                                                        .map(
                                                                                axis ->
                                                                                        Math
                                                                                                .floorMod(
                                                                                                        axis,
                                                                                                        3L))
                                                                        .toArray());
                                        case 1 ->
                                                NodeWriter.of(
                                                        "Tile",
                                                        INPUT,
                                                        graph.integers(several(3, 1, 3)));
                                        case 2 ->
                                                NodeWriter.of(
                                                        "Expand",
                                                        INPUT,
                                                        graph.integers(
                                                                between(1, 2),
                                                                between(1, 3),
                                                                1,
                                                                shape[2]));
                                        case 3 ->
                                                NodeWriter.of(
                                                        "Unsqueeze",
                                                        INPUT,
                                                        graph.integers(axes(5, 2)));
                                        case 4 ->
                                                NodeWriter.of(
                                                        "Clip",
                                                        INPUT,
                                                        random.nextBoolean() ? "" : graph.weights(),
                                                        graph.floats(new double[] {1}));
                                        default ->
                                                NodeWriter.of(
                                                                "Pad",
                                                                INPUT,
                                                                graph.integers(pads),
                                                                graph.weights(),
                                                                graph.integers(1, -1))
                                                        .text("mode", mode);
                                    }));
                });
    }

    @Test
    void productsOfMatrices() {
        repeat(
                2 * TRIALS,
                () -> {
                    long rows = between(1, 6),
                            inner = between(1, 9),
                            columns = between(1, 6),
                            stack = between(1, 3);
                    TestGraph graph = new TestGraph(random, 1, stack, rows, inner);
                    String matrix = graph.add("Reshape", INPUT, graph.integers(-1, inner));
                    graph.assertAgrees(
                            graph.add(
                                    switch (between(0, 6)) {
                                        case 0 ->
                                                NodeWriter.of(
                                                        "MatMul",
                                                        INPUT,
                                                        graph.weights(inner, columns));
                                        case 1 ->
                                                NodeWriter.of(
                                                        "MatMul",
                                                        INPUT,
                                                        graph.weights(
                                                                2,
                                                                random.nextBoolean() ? 1 : stack,
                                                                inner,
                                                                columns));
                                        case 2 ->
                                                NodeWriter.of(
                                                        "MatMul", INPUT, graph.weights(inner));
                                        case 3 ->
                                                NodeWriter.of(
                                                        "MatMul",
                                                        random.nextBoolean()
                                                                ? graph.weights(rows)
                                                                : graph.weights(columns, rows),
                                                        INPUT);
                                        case 4 ->
                                                NodeWriter.of(
                                                        "MatMul",
                                                        INPUT,
                                                        graph.add(
                                                                NodeWriter.of("Transpose", INPUT)
                                                                        .integers(
                                                                                "perm",
                                                                                new long[] {
                                                                                    0, 1, 3, 2
                                                                                })));
                                        case 5 ->
                                                NodeWriter.of(
                                                                "Gemm",
                                                                matrix,
                                                                graph.weights(columns, inner),
                                                                graph.weights(columns))
                                                        .integer("transB", 1);
                                        default ->
                                                TestGraph.number(
                                                        TestGraph.number(
                                                                NodeWriter.of(
                                                                                "Gemm",
                                                                                matrix,
                                                                                graph.weights(
                                                                                        stack
                                                                                                * rows,
                                                                                        columns),
                                                                                graph.weights(
                                                                                        inner, 1))
                                                                        .integer("transA", 1),
                                                                "alpha",
                                                                0.5f),
                                                        "beta",
                                                        -2);
                                    }));
                });
    }

    @Test
    void normalisesEachChannel() throws OrtException {
        TestGraph graph = new TestGraph(random, 1, 3, 4, 5);
        String batch =
                graph.add(
                        "BatchNormalization",
                        INPUT,
                        graph.weights(3),
                        graph.weights(3),
                        graph.weights(3),
                        graph.floats(new double[] {0.5, 1, 2}, 3));
        graph.assertAgrees(
                graph.add(
                        "Add",
                        batch,
                        graph.add(
                                "InstanceNormalization",
                                INPUT,
                                graph.weights(3),
                                graph.weights(3))));
    }
}
