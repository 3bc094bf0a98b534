package dev.myogate.models.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Fits a {@link Network} by Adam on the cross-entropy, or the squared error for rows with targets,
 * with weight decay and a learning rate that falls linearly to zero. Features are standardised,
 * which is then folded into the first layer.
 */
final class MlpTrainer {
    private static final int BATCH = 128;
    private static final int EPOCHS = 12;
    private static final int MIN_STEPS = 3000;
    private static final float LEARNING_RATE = 0.004f;

    private final Dataset data;
    private final Random random;
    private final float decay;
    private final Standardiser standard;
    private final List<Network.Layer> layers = new ArrayList<>();
    private final List<Adam> optimisers = new ArrayList<>();

    /** Each layer's input, then the output. All but the last end in a 1, for the bias. */
    private final float[][] values;

    private final float[][] errors;

    MlpTrainer(Dataset data, int[] sizes, float decay, long seed) {
        this.data = data;
        random = new Random(seed);
        this.decay = decay;
        standard = new Standardiser(data);
        values = new float[sizes.length][];
        errors = new float[sizes.length][];
        for (int i = 0; i < sizes.length; i++) {
            values[i] = new float[sizes[i] + 1];
            values[i][sizes[i]] = 1;
            errors[i] = new float[sizes[i]];
            if (i > 0) {
                addLayer(sizes[i - 1], sizes[i]);
            }
        }
    }

    private void addLayer(int inputs, int outputs) {
        Network.Layer layer = new Network.Layer(inputs, outputs);
        for (int i = 0; i < inputs; i++) {
            for (int j = 0; j < outputs; j++) {
                layer.rows[i][j] = (float) (random.nextGaussian() * Math.sqrt(2.0 / inputs));
            }
        }
        layers.add(layer);
        optimisers.add(new Adam(layer.rows));
    }

    Network fit() {
        int steps = Math.max(MIN_STEPS, EPOCHS * (data.size() / BATCH));
        for (int step = 0; step < steps; step++) {
            for (int i = 0; i < BATCH; i++) {
                Dataset.Row row = data.rows().get(random.nextInt(data.size()));
                forward(row);
                backward(row);
            }
            for (Adam optimiser : optimisers) {
                optimiser.step(LEARNING_RATE * (steps - step) / steps, decay);
            }
        }
        foldStandardisation();
        return new Network(List.copyOf(layers));
    }

    private void forward(Dataset.Row row) {
        for (int i = 0; i < data.width(); i++) {
            values[0][i] = standard.of(row, i);
        }
        for (int k = 0; k < layers.size(); k++) {
            float[] out = values[k + 1];
            int outputs = out.length - 1;
            Arrays.fill(out, 0, outputs, 0);
            for (int i = 0; i < values[k].length; i++) {
                addScaled(out, values[k][i], layers.get(k).rows[i]);
            }
            for (int j = 0; k < layers.size() - 1 && j < outputs; j++) {
                out[j] = Math.max(0, out[j]);
            }
        }
    }

    private void backward(Dataset.Row row) {
        float[] logits = values[layers.size()];
        float[] last = errors[layers.size()];
        for (int j = 0; j < row.targets.length; j++) {
            last[j] = logits[j] - row.targets[j];
        }
        for (int j = row.targets.length; j < last.length; j++) {
            double odds = 1;
            for (int other = 0; other < last.length; other++) {
                odds += other == j ? 0 : StrictMath.exp(logits[other] - logits[j]);
            }
            last[j] = (float) (1 / odds - (j == row.label ? 1 : 0));
        }
        for (int k = layers.size() - 1; k >= 0; k--) {
            for (int i = 0; i < values[k].length; i++) {
                addScaled(optimisers.get(k).gradient[i], values[k][i], errors[k + 1]);
            }
            for (int i = 0; k > 0 && i < errors[k].length; i++) {
                errors[k][i] = values[k][i] > 0 ? dot(layers.get(k).rows[i], errors[k + 1]) : 0;
            }
        }
    }

    private void foldStandardisation() {
        float[][] rows = layers.get(0).rows;
        for (int i = 0; i < data.width(); i++) {
            for (int j = 0; j < rows[i].length; j++) {
                rows[i][j] *= standard.scales[i];
            }
            addScaled(rows[data.width()], -standard.means[i], rows[i]);
        }
    }

    private static void addScaled(float[] sum, float factor, float[] terms) {
        if (factor != 0) {
            for (int j = 0; j < terms.length; j++) {
                sum[j] += factor * terms[j];
            }
        }
    }

    private static float dot(float[] a, float[] b) {
        float sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }
}
