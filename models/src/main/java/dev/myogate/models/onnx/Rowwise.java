package dev.myogate.models.onnx;

import dev.myogate.models.model.Links;
import java.util.Arrays;
import java.util.List;

/** Operators that look at a whole row. */
final class Rowwise {
    private Rowwise() {}

    static void softmax(Node node) {
        Tensor input = node.input(0);
        node.requireLastAxis(input, node.plan().opset() < 13 ? 1 : -1);
        Tensor result = node.plan().allocate(Tensor.Meaning.PROBABILITY, input.shape);
        node.plan().add(() -> Links.softmax(input.data, result.data));
        node.output(0, result);
    }

    /**
     * Gives a classifier node its outputs: the class of the largest sum, and the transformed sums.
     */
    static void labelAndScores(Node node, List<String> classes, Tensor sums) {
        Tensor label = node.plan().allocate(Tensor.Meaning.NAME, classes, 1);
        node.plan().add(() -> label.data[0] = Links.firstLargest(sums.data));
        node.output(0, label);

        String transform = node.text("post_transform", "NONE");
        Tensor scores = node.plan().allocate(Tensor.Meaning.PROBABILITY, sums.shape);
        switch (transform) {
            case "NONE" -> {}
            case "SOFTMAX" -> node.plan().add(() -> Links.softmax(sums.data, scores.data));
            case "LOGISTIC" -> node.plan().add(() -> Links.logistic(sums.data, scores.data));
            default -> throw node.refusal("the transform " + transform + " is not supported");
        }
        node.output(1, transform.equals("NONE") ? sums : scores);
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
        node.plan().countMultiplies(input.size());
        Tensor result = node.plan().allocate(Tensor.Meaning.INTEGER, shape);
        node.plan().add(() -> result.data[0] = Links.firstLargest(input.data));
        node.output(0, result);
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
