package dev.myogate.models.onnx;

import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** Functions of two or three tensors, element by element, with NumPy's broadcasting. */
final class Broadcasting {
    /** Higher whole powers go through a logarithm. */
    private static final int MAX_REPEATED_POWER = 8;

    private Broadcasting() {}

    static void arithmetic(Node node) {
        Tensor result = node.input(0);
        boolean variadic = List.of("Max", "Min", "Sum").contains(node.operator());
        node.require(variadic || node.inputCount() == 2, "it needs two inputs");
        for (int i = 1; i < node.inputCount(); i++) {
            result = arithmetic(node, result, node.input(i));
        }
        node.output(0, result);
    }

    private static Tensor arithmetic(Node node, Tensor left, Tensor right) {
        boolean whole = meaningOf(left, right) == Tensor.Meaning.INTEGER;
        return switch (node.operator()) {
            case "Add", "Sum" -> add(node, left, right);
            case "Sub" -> apply(node, left, right, (a, b) -> a - b);
            // An exporter multiplies probabilities by 1 to rename them.
            case "Mul" ->
                    right.constant
                                    && right.size() == 1
                                    && right.data[0] == 1
                                    && right.rank() <= left.rank()
                            ? left
                            : apply(node, left, right, (a, b) -> a * b);
            case "Div" ->
                    apply(
                            node,
                            left,
                            right,
                            whole ? (a, b) -> (double) (long) (a / b) : (a, b) -> a / b);
            case "Mod" ->
                    apply(
                            node,
                            left,
                            right,
                            node.integer("fmod", 0) == 0
                                    ? (a, b) -> a - b * Math.floor(a / b)
                                    : (a, b) -> a % b);
            case "Max" -> apply(node, left, right, Math::max);
            case "Min" -> apply(node, left, right, Math::min);
            case "Pow" -> apply(node, left, right, Broadcasting::power);
            case "PRelu" -> apply(node, left, right, (x, slope) -> x < 0 ? slope * x : x);
            default -> throw new IllegalArgumentException(node.operator());
        };
    }

    /** StrictMath.pow allocates in Java 17. */
    static double power(double base, double exponent) {
        boolean whole = exponent == Math.rint(exponent);
        if (whole && Math.abs(exponent) <= MAX_REPEATED_POWER) {
            double product = 1;
            for (int i = (int) Math.abs(exponent); i > 0; i--) {
                product *= base;
            }
            return exponent < 0 ? 1 / product : product;
        }
        double size = StrictMath.exp(exponent * StrictMath.log(whole ? Math.abs(base) : base));
        return whole && base < 0 && exponent % 2 != 0 ? -size : size;
    }

    static void comparison(Node node) {
        DoubleBinaryOperator test =
                switch (node.operator()) {
                    case "And" -> (a, b) -> a != 0 && b != 0 ? 1 : 0;
                    case "Or" -> (a, b) -> a != 0 || b != 0 ? 1 : 0;
                    case "Equal" -> (a, b) -> a == b ? 1 : 0;
                    case "Greater" -> (a, b) -> a > b ? 1 : 0;
                    case "GreaterOrEqual" -> (a, b) -> a >= b ? 1 : 0;
                    case "Less" -> (a, b) -> a < b ? 1 : 0;
                    case "LessOrEqual" -> (a, b) -> a <= b ? 1 : 0;
                    default -> throw new IllegalArgumentException(node.operator());
                };
        node.output(
                0, apply(node, node.input(0), node.input(1), test).meaning(Tensor.Meaning.NUMBER));
    }

    static void where(Node node) {
        Tensor condition = node.input(0), left = node.input(1), right = node.input(2);
        Tensor result =
                node.plan()
                        .allocate(
                                meaningOf(left, right),
                                Axes.common(
                                        node,
                                        condition.shape,
                                        Axes.common(node, left.shape, right.shape)));
        double[] tests = condition.data, a = left.data, b = right.data, out = result.data;
        node.output(
                0,
                plan(
                        node,
                        result,
                        List.of(condition, left, right),
                        (targets, sources) -> {
                            for (int i = 0; i < targets.length; i++) {
                                out[targets[i]] =
                                        tests[sources[0][i]] != 0
                                                ? a[sources[1][i]]
                                                : b[sources[2][i]];
                            }
                        }));
    }

    /** A loop of its own, since every residual block has a sum. */
    static Tensor add(Node node, Tensor left, Tensor right) {
        Tensor result = allocate(node, left, right);
        double[] a = left.data, b = right.data, out = result.data;
        return plan(
                node,
                result,
                List.of(left, right),
                (targets, sources) -> {
                    int[] inA = sources[0], inB = sources[1];
                    for (int i = 0; i < targets.length; i++) {
                        out[targets[i]] = a[inA[i]] + b[inB[i]];
                    }
                });
    }

    static Tensor apply(Node node, Tensor left, Tensor right, DoubleBinaryOperator operator) {
        Tensor result = allocate(node, left, right);
        double[] a = left.data, b = right.data, out = result.data;
        return plan(
                node,
                result,
                List.of(left, right),
                (targets, sources) -> {
                    int[] inA = sources[0], inB = sources[1];
                    for (int i = 0; i < targets.length; i++) {
                        out[targets[i]] = operator.applyAsDouble(a[inA[i]], b[inB[i]]);
                    }
                });
    }

    static Tensor.Meaning meaningOf(Tensor left, Tensor right) {
        return left.meaning == Tensor.Meaning.INTEGER && right.meaning == Tensor.Meaning.INTEGER
                ? Tensor.Meaning.INTEGER
                : Tensor.Meaning.NUMBER;
    }

    private static Tensor allocate(Node node, Tensor left, Tensor right) {
        return node.plan()
                .allocate(meaningOf(left, right), Axes.common(node, left.shape, right.shape));
    }

    private static Tensor plan(
            Node node, Tensor result, List<Tensor> inputs, IndexedStep.IndexedLoop loop) {
        node.require(
                inputs.stream().noneMatch(input -> input.meaning == Tensor.Meaning.NAME),
                "class names cannot be calculated with");
        node.plan()
                .add(
                        new IndexedStep(
                                result.data,
                                Places.all(result.size()),
                                inputs.stream().map(input -> input.data).toList(),
                                inputs.stream()
                                        .map(input -> Places.broadcast(input.shape, result.shape))
                                        .toArray(int[][]::new),
                                loop));
        return result;
    }
}
