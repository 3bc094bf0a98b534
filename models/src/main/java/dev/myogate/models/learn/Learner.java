package dev.myogate.models.learn;

import dev.myogate.models.onnx.OnnxWriter;
import java.util.List;

/** One way to fit a classifier. The same data, settings and seed give the same graph. */
interface Learner {
    /** Returns the settings to try, the default first. */
    List<Hyperparameters> grid();

    /** Returns how many rows it can fit in reasonable time. */
    int maxRows();

    /** Fits a model, and appends it to the graph. */
    OnnxWriter fit(Dataset data, Hyperparameters settings, long seed, OnnxWriter graph);

    /** Fits a model of which only the labels will be used. */
    default OnnxWriter fitForLabels(
            Dataset data, Hyperparameters settings, long seed, OnnxWriter graph) {
        return fit(data, settings, seed, graph);
    }
}
