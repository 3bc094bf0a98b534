package dev.myogate.models.learn;

import dev.myogate.models.model.Workstation;
import dev.myogate.models.onnx.OnnxWriter;
import dev.myogate.models.trees.XgboostReader;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ml.dmlc.xgboost4j.java.Booster;
import ml.dmlc.xgboost4j.java.DMatrix;
import ml.dmlc.xgboost4j.java.XGBoost;
import ml.dmlc.xgboost4j.java.XGBoostError;

/** Gradient-boosted trees from XGBoost, on one thread so that the result never varies. */
final class XgboostLearner implements Learner {
    private static final int ROUNDS = 100;

    @Override
    public List<Hyperparameters> grid() {
        return Hyperparameters.cross(
                Hyperparameters.grid("depth", 6, 3), "learning_rate", 0.1, 0.3);
    }

    @Override
    public int maxRows() {
        return 500_000;
    }

    @Override
    public OnnxWriter fit(Dataset data, Hyperparameters settings, long seed, OnnxWriter graph) {
        int classes = data.classes().size();
        Map<String, Object> parameters =
                new TreeMap<>(
                        Map.of(
                                "max_depth",
                                settings.integer("depth"),
                                "eta",
                                settings.number("learning_rate"),
                                "tree_method",
                                "hist",
                                "nthread",
                                1,
                                "verbosity",
                                0,
                                "seed",
                                seed));
        parameters.putAll(
                classes == 2
                        ? Map.of("objective", "binary:logistic")
                        : Map.of("objective", "multi:softprob", "num_class", classes));
        try {
            return graph.boosted(XgboostReader.read(train(data, parameters)));
        } catch (XGBoostError | LinkageError e) {
            throw Workstation.nativeFailure("XGBoost", e);
        }
    }

    private static byte[] train(Dataset data, Map<String, Object> parameters) throws XGBoostError {
        DMatrix matrix = new DMatrix(data.matrix(), data.size(), data.width(), Float.NaN);
        try {
            matrix.setLabel(data.labels());
            Booster booster = XGBoost.train(matrix, parameters, ROUNDS, Map.of(), null, null);
            try {
                return booster.toByteArray("ubj");
            } finally {
                booster.dispose();
            }
        } finally {
            matrix.dispose();
        }
    }
}
