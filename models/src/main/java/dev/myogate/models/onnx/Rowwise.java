package dev.myogate.models.onnx;

import java.util.Arrays;

/** Operators that look at a whole row. */
final class Rowwise {
    private Rowwise() {}

    static void softmax(Node node) {
        Tensor input = node.input(0);
        node.requireLastAxis(input, node.plan().opset() < 13 ? 1 : -1);
        Tensor result = node.plan().allocate(Tensor.Meaning.PROBABILITY, input.shape);
        node.plan().add(() -> softmax(input.data, result.data));
        node.output(0, result);
    }

    static void softmax(double[] in, double[] out) {
        double largest = in[firstLargest(in)];
        double sum = 0;
        for (int i = 0; i < in.length; i++) {
            out[i] = in[i] == largest ? 1 : StrictMath.exp(in[i] - largest);
            sum += out[i];
        }
        for (int i = 0; i < in.length; i++) {
            out[i] /= sum;
        }
    }

    static void argMax(Node node) {
        Tensor input = node.input(0);
        node.requireLastAxis(input, 0);
        node.require(
                node.integer("select_last_index", 0) == 0, "select_last_index is not supported");
        int[] shape =
                new int
                        [Math.max(
                                0,
                                input.shape.length - (node.integer("keepdims", 1) == 0 ? 1 : 0))];
        Arrays.fill(shape, 1);
        Tensor result = node.plan().allocate(Tensor.Meaning.INTEGER, shape);
        node.plan().add(() -> result.data[0] = firstLargest(input.data));
        node.output(0, result);
    }

    static int firstLargest(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }

    static void normalizer(Node node) {
        Tensor input = node.input(0);
        String norm = node.text("norm", "MAX");
        node.require(
                norm.equals("L1") || norm.equals("L2"), "the norm " + norm + " is not supported");
        boolean squares = norm.equals("L2");
        boolean probability = !squares && input.meaning == Tensor.Meaning.PROBABILITY;
        Tensor result =
                node.plan()
                        .allocate(probability ? input.meaning : Tensor.Meaning.NUMBER, input.shape);
        double[] in = input.data, out = result.data;
        node.plan()
                .add(
                        () -> {
                            double sum = 0;
                            for (double x : in) {
                                sum += squares ? x * x : Math.abs(x);
                            }
                            double length = squares ? Math.sqrt(sum) : sum;
                            for (int i = 0; i < in.length; i++) {
                                out[i] = length == 0 ? in[i] : in[i] / length;
                            }
                        });
        node.output(0, result);
    }
}
