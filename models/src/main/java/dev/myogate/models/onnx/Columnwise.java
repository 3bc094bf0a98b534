package dev.myogate.models.onnx;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Preprocessing with a parameter for each feature. */
final class Columnwise {
    private Columnwise() {}

    static void scaler(Node node) {
        double[] offset = perColumn(node, node.numbers("offset"));
        double[] scale = perColumn(node, node.numbers("scale"));
        double[] in = node.input(0).data, out = allocateOutput(node);
        boolean single = node.plan().isSinglePrecision();
        // Each step rounds as the exporter's engine does, or a row on a tree's threshold would
        // stray.
        node.plan()
                .add(
                        () -> {
                            for (int i = 0; i < out.length; i++) {
                                double centred = in[i] - offset[i];
                                out[i] = (float) ((single ? (float) centred : centred) * scale[i]);
                            }
                        });
    }

    static void batchNormalization(Node node) {
        double[] scale = perColumn(node, node.constantInput(1).data);
        double[] variance = perColumn(node, node.constantInput(4).data);
        double epsilon = node.number("epsilon", 1e-5);
        Arrays.setAll(scale, i -> scale[i] / Math.sqrt(variance[i] + epsilon));
        affine(
                node,
                perColumn(node, node.constantInput(3).data),
                scale,
                perColumn(node, node.constantInput(2).data));
    }

    static void imputer(Node node) {
        double[] fill = perColumn(node, node.numbers("imputed_value_floats"));
        double missing = node.number("replaced_value_float", 0);
        double[] in = node.input(0).data, out = allocateOutput(node);
        node.plan()
                .add(
                        () -> {
                            for (int i = 0; i < out.length; i++) {
                                boolean absent =
                                        Double.isNaN(missing)
                                                ? Double.isNaN(in[i])
                                                : in[i] == missing;
                                out[i] = absent ? fill[i] : in[i];
                            }
                        });
    }

    private static void affine(Node node, double[] offset, double[] scale, double[] bias) {
        double[] in = node.input(0).data, out = allocateOutput(node);
        node.plan()
                .add(
                        () -> {
                            for (int i = 0; i < out.length; i++) {
                                out[i] = (in[i] - offset[i]) * scale[i] + bias[i];
                            }
                        });
    }

    private static double[] allocateOutput(Node node) {
        Tensor result = node.plan().allocate(Tensor.Meaning.NUMBER, node.input(0).shape);
        node.output(0, result);
        return result.data;
    }

    /** Returns a copy with one value for each column of the node's input. */
    static double[] perColumn(Node node, double[] values) {
        return spread(node, values, node.input(0).size());
    }

    static double[] spread(Node node, double[] values, int columns) {
        node.require(
                values.length == 1 || values.length == columns,
                values.length + " parameters do not fit " + columns + " columns");
        return IntStream.range(0, columns).mapToDouble(i -> values[i % values.length]).toArray();
    }
}
