package dev.myogate.models.learn;

import dev.myogate.models.onnx.OnnxWriter;
import java.util.stream.IntStream;

/** Brings each feature to a mean of 0 and a variance of 1. One that never changes becomes 0. */
final class Standardiser {
    final float[] means;
    final float[] scales;

    Standardiser(Dataset data) {
        means = new float[data.width()];
        scales = new float[data.width()];
        for (int i = 0; i < data.width(); i++) {
            double sum = 0;
            double squares = 0;
            double origin = data.rows().get(0).features[i];
            for (Dataset.Row row : data.rows()) {
                double x = row.features[i] - origin;
                sum += x;
                squares += x * x;
            }
            double mean = sum / data.size();
            float scale = (float) (1 / Math.sqrt(squares / data.size() - mean * mean));
            means[i] = (float) (origin + mean);
            scales[i] = Float.isFinite(scale) ? scale : 0;
        }
    }

    float of(Dataset.Row row, int feature) {
        return (row.features[feature] - means[feature]) * scales[feature];
    }

    OnnxWriter writeTo(OnnxWriter graph) {
        return graph.scaler(widen(means), widen(scales));
    }

    private static double[] widen(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }
}
