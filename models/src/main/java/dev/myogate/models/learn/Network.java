package dev.myogate.models.learn;

import dev.myogate.models.onnx.OnnxWriter;
import java.util.Arrays;
import java.util.List;

/** Dense layers, with ReLU between them. */
record Network(List<Layer> layers) {
    /** {@code out[j] = bias[j] + sum of in[i] weights[i][j]}. */
    static final class Layer {
        /** One row an input, then the bias as one more row. */
        final float[][] rows;

        Layer(int inputs, int outputs) {
            rows = new float[inputs + 1][outputs];
        }
    }

    OnnxWriter writeTo(OnnxWriter graph) {
        for (int i = 0; i < layers.size(); i++) {
            float[][] rows = layers.get(i).rows;
            (i == 0 ? graph : graph.relu())
                    .dense(Arrays.copyOf(rows, rows.length - 1), rows[rows.length - 1]);
        }
        return graph;
    }
}
