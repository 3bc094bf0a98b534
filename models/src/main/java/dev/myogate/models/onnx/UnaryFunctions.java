package dev.myogate.models.onnx;

import dev.myogate.models.model.Links;
import java.util.function.DoubleUnaryOperator;

/** Functions of one element of a tensor. */
final class UnaryFunctions {
    private static final double SQRT_HALF = Math.sqrt(0.5), SQRT_2_OVER_PI = Math.sqrt(2 / Math.PI);

    private UnaryFunctions() {}

    static void compile(Node node) {
        Tensor input = node.input(0);
        Tensor.Meaning meaning =
                switch (node.operator()) {
                    case "Sigmoid" -> Tensor.Meaning.PROBABILITY;
                    case "Abs", "Clip", "Neg", "Sign" -> Broadcasting.meaningOf(input, input);
                    default -> Tensor.Meaning.NUMBER;
                };
        node.output(0, apply(node, input, meaning, function(node)));
    }

    private static DoubleUnaryOperator function(Node node) {
        return switch (node.operator()) {
            case "Abs" -> Math::abs;
            case "Ceil" -> Math::ceil;
            case "Celu" -> {
                double alpha = node.number("alpha", 1);
                yield x -> x < 0 ? alpha * (StrictMath.exp(x / alpha) - 1) : x;
            }
            case "Clip" -> {
                double low = bound(node, "min", 1, Double.NEGATIVE_INFINITY);
                double high = bound(node, "max", 2, Double.POSITIVE_INFINITY);
                yield x -> Math.min(Math.max(x, low), high);
            }
            case "Cos" -> StrictMath::cos;
            case "Elu" -> elu(node.number("alpha", 1), 1);
            case "Erf" -> CubicTable.ERF::at;
            case "Exp" -> StrictMath::exp;
            case "Floor" -> Math::floor;
            case "Gelu" ->
                    node.text("approximate", "none").equals("tanh")
                            ? x ->
                                    0.5
                                            * x
                                            * (1
                                                    + CubicTable.TANH.at(
                                                            SQRT_2_OVER_PI
                                                                    * (x + 0.044715 * x * x * x)))
                            : x -> 0.5 * x * (1 + CubicTable.ERF.at(SQRT_HALF * x));
            case "HardSigmoid" -> {
                double alpha = node.number("alpha", 0.2), beta = node.number("beta", 0.5);
                yield x -> Math.min(Math.max(alpha * x + beta, 0), 1);
            }
            case "HardSwish" -> x -> x * Math.min(Math.max(x / 6 + 0.5, 0), 1);
            case "IsNaN" -> x -> Double.isNaN(x) ? 1 : 0;
            case "LeakyRelu" -> {
                double alpha = node.number("alpha", 0.01);
                yield x -> x < 0 ? alpha * x : x;
            }
            case "Log" -> StrictMath::log;
            case "Mish" -> x -> x * CubicTable.TANH.at(softplus(x));
            case "Neg" -> x -> -x;
            case "Not" -> x -> x == 0 ? 1 : 0;
            case "Reciprocal" -> x -> 1 / x;
            case "Selu" ->
                    elu(
                            node.number("alpha", 1.6732632423543772),
                            node.number("gamma", 1.0507009873554805));
            case "Sigmoid" -> Links::logistic;
            case "Sign" -> Math::signum;
            case "Sin" -> StrictMath::sin;
            case "Softplus" -> UnaryFunctions::softplus;
            case "Softsign" -> x -> x / (1 + Math.abs(x));
            case "Sqrt" -> Math::sqrt;
            case "Tanh" -> CubicTable.TANH::at;
            default -> throw new IllegalArgumentException(node.operator());
        };
    }

    private static double bound(Node node, String name, int input, double fallback) {
        return node.hasInput(input)
                ? node.constantInput(input).data[0]
                : node.number(name, fallback);
    }

    private static DoubleUnaryOperator elu(double alpha, double gain) {
        return x -> gain * (x < 0 ? alpha * (StrictMath.exp(x) - 1) : x);
    }

    private static double softplus(double x) {
        return Math.max(x, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(x)));
    }

    /** Without a branch, which would be mispredicted half of the time. Minus infinity gives NaN. */
    static double relu(double x) {
        return 0.5 * (x + Math.abs(x));
    }

    static void relu(Node node) {
        Tensor input = node.input(0);
        Tensor result = node.plan().allocate(Tensor.Meaning.NUMBER, input.shape);
        double[] in = input.data, out = result.data;
        node.output(
                0,
                IndexedStep.add(
                        node,
                        result,
                        input,
                        Places.all(in.length),
                        (targets, sources) -> relu(in, out, targets)));
    }

    private static void relu(double[] in, double[] out, int[] places) {
        // Where most are wanted, vector instructions do all of them sooner.
        if (2 * places.length > out.length) {
            for (int i = 0; i < out.length; i++) {
                out[i] = relu(in[i]);
            }
        } else {
            for (int place : places) {
                out[place] = relu(in[place]);
            }
        }
    }

    static void cast(Node node) {
        Tensor input = node.inputOrEmpty(0);
        long type = node.integer("to", 0);
        Tensor result;
        if (input.meaning == Tensor.Meaning.NAME) {
            result = input;
        } else if (type == Tensor.INT32 || type == Tensor.INT64) {
            result =
                    input.meaning == Tensor.Meaning.INTEGER
                            ? input
                            : apply(node, input, Tensor.Meaning.INTEGER, x -> (double) (long) x);
        } else if (type == Tensor.BOOL) {
            result = apply(node, input, Tensor.Meaning.NUMBER, x -> x == 0 ? 0 : 1);
        } else {
            node.require(
                    type == Tensor.FLOAT || type == Tensor.DOUBLE,
                    "casts to type " + type + " are not supported",
                    "export the model in float32, without quantisation");
            Tensor real =
                    input.meaning == Tensor.Meaning.INTEGER
                            ? input.meaning(Tensor.Meaning.NUMBER)
                            : input;
            // A tree's branch may hang on the rounding, and in a float32 graph the trees round.
            result =
                    type == Tensor.DOUBLE || node.plan().isSinglePrecision()
                            ? real
                            : apply(node, real, real.meaning, x -> (float) x);
        }
        node.output(0, result);
    }

    static Tensor apply(
            Node node, Tensor input, Tensor.Meaning meaning, DoubleUnaryOperator function) {
        Tensor result = node.plan().allocate(meaning, input.shape);
        double[] in = input.data, out = result.data;
        return IndexedStep.add(
                node,
                result,
                input,
                Places.all(in.length),
                (targets, sources) -> {
                    for (int place : targets) {
                        out[place] = function.applyAsDouble(in[place]);
                    }
                });
    }
}
