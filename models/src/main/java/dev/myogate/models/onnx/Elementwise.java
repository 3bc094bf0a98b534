package dev.myogate.models.onnx;

import dev.myogate.models.model.Links;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** Operators that treat every element alike. StrictMath keeps them the same on every CPU. */
final class Elementwise {
    private Elementwise() {}

    static void binary(Node node, DoubleBinaryOperator operator) {
        node.output(0, combine(node, node.input(0), node.input(1), operator));
    }

    /**
     * An exporter multiplies probabilities by 1 to rename them, and they must stay probabilities.
     */
    static void multiply(Node node) {
        Tensor factor = node.input(1);
        if (factor.constant
                && factor.size() == 1
                && factor.data[0] == 1
                && node.input(0).meaning == Tensor.Meaning.PROBABILITY) {
            node.output(0, node.input(0));
        } else {
            binary(node, (a, b) -> a * b);
        }
    }

    static void sum(Node node) {
        Tensor total = node.input(0);
        for (int i = 1; i < node.inputCount(); i++) {
            total = combine(node, total, node.input(i), Double::sum);
        }
        node.output(0, total);
    }

    /** Broadcasts as far as one row can: both sides are that row, or one is a single value. */
    private static Tensor combine(
            Node node, Tensor left, Tensor right, DoubleBinaryOperator operator) {
        int size = Math.max(left.size(), right.size());
        for (Tensor side : List.of(left, right)) {
            node.require(
                    side.size() == 1 || side.lastAxis() == size,
                    "shapes "
                            + Arrays.toString(left.shape)
                            + " and "
                            + Arrays.toString(right.shape)
                            + " are not one row");
        }
        int[] shape = new int[Math.max(1, Math.max(left.shape.length, right.shape.length))];
        Arrays.fill(shape, 1);
        shape[shape.length - 1] = size;
        Tensor result = node.plan().allocate(Tensor.Meaning.NUMBER, shape);
        double[] a = left.data, b = right.data, out = result.data;
        int strideA = a.length == 1 ? 0 : 1, strideB = b.length == 1 ? 0 : 1;
        boolean single = node.plan().isSinglePrecision();
        node.plan()
                .add(
                        () -> {
                            for (int i = 0; i < out.length; i++) {
                                double value =
                                        operator.applyAsDouble(a[i * strideA], b[i * strideB]);
                                out[i] = single ? (float) value : value;
                            }
                        });
        return result;
    }

    static void relu(Node node) {
        Tensor input = node.input(0);
        Tensor result = node.plan().allocate(Tensor.Meaning.NUMBER, input.shape);
        double[] in = input.data, out = result.data;
        // A loop of its own: the hot path of most networks should not go through a function value.
        node.plan()
                .add(
                        () -> {
                            for (int i = 0; i < out.length; i++) {
                                out[i] = in[i] < 0 ? 0 : in[i];
                            }
                        });
        node.output(0, result);
    }

    static void leakyRelu(Node node) {
        double alpha = node.number("alpha", 0.01);
        unary(node, Tensor.Meaning.NUMBER, x -> x < 0 ? alpha * x : x);
    }

    static void tanh(Node node) {
        unary(node, Tensor.Meaning.NUMBER, StrictMath::tanh);
    }

    static void sigmoid(Node node) {
        unary(node, Tensor.Meaning.PROBABILITY, Links::logistic);
    }

    static void cast(Node node) {
        Tensor input = node.input(0);
        long type = node.integer("to", 0);
        boolean toInteger = type == Tensor.INT32 || type == Tensor.INT64;
        if (input.meaning == Tensor.Meaning.NAME || type == Tensor.DOUBLE) {
            node.output(0, input);
        } else if (toInteger) {
            unary(node, Tensor.Meaning.INTEGER, x -> (double) (long) x);
        } else {
            node.require(type == Tensor.FLOAT, "casts to type " + type + " are not supported");
            unary(
                    node,
                    input.meaning == Tensor.Meaning.INTEGER ? Tensor.Meaning.NUMBER : input.meaning,
                    x -> (float) x);
        }
    }

    static void unary(Node node, Tensor.Meaning meaning, DoubleUnaryOperator function) {
        Tensor input = node.input(0);
        Tensor result = node.plan().allocate(meaning, input.shape);
        double[] in = input.data, out = result.data;
        node.plan()
                .add(
                        () -> {
                            for (int i = 0; i < out.length; i++) {
                                out[i] = function.applyAsDouble(in[i]);
                            }
                        });
        node.output(0, result);
    }
}
