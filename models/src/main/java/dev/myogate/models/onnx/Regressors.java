package dev.myogate.models.onnx;

import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The operators that say that a graph is a regressor. */
final class Regressors {
    private Regressors() {}

    static void compile(Node node) {
        node.require(
                node.text("post_transform", "NONE").equals("NONE"),
                "a post_transform is not supported");
        node.plan().noteRegressor();
        switch (node.operator()) {
            case "LinearRegressor" -> Linear.regressor(node);
            case "TreeEnsembleRegressor" -> Trees.regressor(node);
            default -> supportVectors(node);
        }
    }

    /** {@code y = rho + sum of coefficient * kernel(x, vector)}. */
    private static void supportVectors(Node node) {
        node.require(
                node.integer("one_class", 0) == 0,
                "a one-class SVM is not supported",
                "train a classifier or a regressor");
        double[] in = node.input(0).data, rho = node.numbers("rho");
        // Without support vectors, the coefficients are the weights of a linear model.
        boolean linear = node.integer("n_supports", 0) == 0;
        double[] vectors = node.numbers(linear ? "coefficients" : "support_vectors");
        double[] weights = linear ? new double[] {1} : node.numbers("coefficients");
        node.require(
                rho.length == 1 && vectors.length == (long) weights.length * in.length,
                "its vectors and coefficients do not fit its input");
        String name = linear ? "LINEAR" : node.text("kernel_type", "LINEAR");
        DoubleUnaryOperator kernel = kernel(node, name);
        boolean radial = name.equals("RBF");
        node.plan().countMultiplies((long) vectors.length + weights.length);
        Tensor result = node.plan().allocate(Tensor.Meaning.NUMBER, 1, 1);
        node.plan()
                .add(
                        () -> {
                            double sum = rho[0];
                            for (int v = 0, at = 0; v < weights.length; v++, at += in.length) {
                                sum +=
                                        weights[v]
                                                * kernel.applyAsDouble(
                                                        radial
                                                                ? squaredDistance(in, vectors, at)
                                                                : Vectors.dot(
                                                                        in, 0, vectors, at,
                                                                        in.length));
                            }
                            result.data[0] = sum;
                        });
        node.output(0, result);
    }

    private static DoubleUnaryOperator kernel(Node node, String name) {
        double[] parameters = Arrays.copyOf(node.numbers("kernel_params"), 3);
        double gamma = parameters[0], offset = parameters[1], degree = parameters[2];
        return switch (name) {
            case "LINEAR" -> dot -> dot;
            case "POLY" -> dot -> Broadcasting.power(gamma * dot + offset, degree);
            case "RBF" -> distance -> StrictMath.exp(-gamma * distance);
            case "SIGMOID" -> dot -> StrictMath.tanh(gamma * dot + offset);
            default -> throw node.refusal("the kernel " + name + " is not supported");
        };
    }

    private static double squaredDistance(double[] x, double[] vectors, int from) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            double difference = x[i] - vectors[from + i];
            sum += difference * difference;
        }
        return sum;
    }
}
