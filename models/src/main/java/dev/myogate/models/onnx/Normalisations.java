package dev.myogate.models.onnx;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Softmax and the normalising layers, each spelt as reductions and broadcasts. */
final class Normalisations {
    private Normalisations() {}

    static void softmax(Node node) {
        Tensor input = node.input(0);
        boolean old = node.plan().opset() < 13;
        int axis = Axes.of(node, node.integer("axis", old ? 1 : -1), input.rank());
        int[] axes = IntStream.range(axis, old ? input.rank() : axis + 1).toArray();
        Tensor total = Reductions.along(node, input, axes, Reductions::logSumExp);
        node.output(
                0,
                node.operator().equals("LogSoftmax")
                        ? Broadcasting.apply(node, input, total, (x, sum) -> x - sum)
                        : Broadcasting.apply(
                                        node, input, total, (x, sum) -> StrictMath.exp(x - sum))
                                .meaning(Tensor.Meaning.PROBABILITY));
    }

    static void batch(Node node) {
        node.require(
                node.integer("training_mode", 0) == 0 && !node.hasOutput(1),
                "it was exported while training",
                "call model.eval() before exporting");
        node.require(
                node.integer("spatial", 1) == 1, "only one mean for each channel is supported");
        double epsilon = node.number("epsilon", 1e-5);
        Tensor scale = perChannel(node, 1),
                bias = perChannel(node, 2),
                mean = perChannel(node, 3),
                variance = perChannel(node, 4);
        Tensor gain = node.plan().allocate(Tensor.Meaning.NUMBER, scale.shape);
        Tensor offset = node.plan().allocate(Tensor.Meaning.NUMBER, scale.shape);
        Arrays.setAll(gain.data, i -> scale.data[i] / Math.sqrt(variance.data[i] + epsilon));
        Arrays.setAll(offset.data, i -> bias.data[i] - gain.data[i] * mean.data[i]);
        node.output(0, Broadcasting.add(node, scaled(node, node.input(0), gain), offset));
    }

    static void instance(Node node) {
        Tensor scale = perChannel(node, 1), bias = perChannel(node, 2);
        node.output(0, Broadcasting.add(node, scaled(node, standardised(node, 2), scale), bias));
    }

    static void layer(Node node) {
        node.require(
                !node.hasOutput(1) && !node.hasOutput(2),
                "it was exported while training",
                "call model.eval() before exporting");
        int axis = Axes.of(node, node.integer("axis", -1), node.input(0).rank());
        Tensor result = scaled(node, standardised(node, axis), node.input(1));
        node.output(0, node.hasInput(2) ? Broadcasting.add(node, result, node.input(2)) : result);
    }

    /** Returns {@code (x - mean) / sqrt(variance + epsilon)} over the axes from this one on. */
    private static Tensor standardised(Node node, int firstAxis) {
        Tensor input = node.input(0);
        double epsilon = node.number("epsilon", 1e-5);
        int[] axes = IntStream.range(firstAxis, input.rank()).toArray();
        Tensor centred =
                Broadcasting.apply(
                        node,
                        input,
                        Reductions.along(node, input, axes, Reductions::mean),
                        (x, mean) -> x - mean);
        return scaled(
                node,
                centred,
                Reductions.along(
                        node,
                        centred,
                        axes,
                        (values, places, from, to) ->
                                1
                                        / Math.sqrt(
                                                Reductions.sumOfSquares(values, places, from, to)
                                                                / (to - from)
                                                        + epsilon)));
    }

    private static Tensor scaled(Node node, Tensor input, Tensor gain) {
        return Broadcasting.apply(node, input, gain, (a, b) -> a * b);
    }

    private static Tensor perChannel(Node node, int index) {
        Tensor input = node.input(0), values = node.constantInput(index);
        node.require(
                input.rank() >= 2 && values.size() == input.shape[1],
                "it needs a parameter for each channel");
        return values.reshaped(
                IntStream.range(1, input.rank())
                        .map(axis -> axis == 1 ? values.size() : 1)
                        .toArray());
    }
}
