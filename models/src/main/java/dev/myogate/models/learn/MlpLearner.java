package dev.myogate.models.learn;

import dev.myogate.models.onnx.OnnxWriter;
import java.util.List;

/** A network of two hidden layers, the second half as wide as the first. */
final class MlpLearner implements Learner {
    @Override
    public List<Hyperparameters> grid() {
        return Hyperparameters.cross(Hyperparameters.grid("units", 24, 48), "decay", 0.01, 0.3);
    }

    @Override
    public int maxRows() {
        return Integer.MAX_VALUE;
    }

    @Override
    public OnnxWriter fit(Dataset data, Hyperparameters settings, long seed, OnnxWriter graph) {
        int units = settings.integer("units");
        int[] sizes = {data.width(), units, units / 2, data.classes().size()};
        return new MlpTrainer(data, sizes, (float) settings.number("decay"), seed)
                .fit()
                .writeTo(graph)
                .softmax();
    }
}
