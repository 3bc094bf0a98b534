package dev.myogate.models.train;

import java.util.List;

/** Dense layers, with ReLU between them and softmax after the last. */
public record Network(List<Layer> layers) {
    /** {@code out[j] = bias[j] + sum of in[i] weights[i][j]}. */
    public static final class Layer {
        /** One row an input, then the bias as one more row. */
        final float[][] rows;

        Layer(int inputs, int outputs) {
            rows = new float[inputs + 1][outputs];
        }

        public int inputs() {
            return rows.length - 1;
        }

        public int outputs() {
            return rows[0].length;
        }

        public float[] bias() {
            return rows[inputs()].clone();
        }

        public float[] flatWeights() {
            float[] flat = new float[inputs() * outputs()];
            for (int i = 0; i < inputs(); i++) {
                System.arraycopy(rows[i], 0, flat, i * outputs(), outputs());
            }
            return flat;
        }
    }
}
