package dev.myogate.models.learn;

import dev.myogate.models.model.Workstation;
import dev.myogate.models.onnx.OnnxWriter;
import dev.myogate.models.trees.LightGbmReader;
import io.github.metarank.lightgbm4j.LGBMBooster;
import io.github.metarank.lightgbm4j.LGBMDataset;
import io.github.metarank.lightgbm4j.LGBMException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Gradient-boosted trees from LightGBM, on one thread so that the result never varies. */
final class LightGbmLearner implements Learner {
    private static final int ROUNDS = 100;
    private static final String TEMPORARY = "java.io.tmpdir";
    private static boolean loaded;

    /**
     * The library unpacks itself under a fixed name in the temporary folder, where it would
     * overwrite the code of another process. So it is shown a folder of its own.
     */
    LightGbmLearner() {
        loadPrivately();
    }

    private static synchronized void loadPrivately() {
        if (loaded) {
            return;
        }
        String shared = System.getProperty(TEMPORARY);
        try {
            Path own = Files.createTempDirectory("myogate-");
            own.toFile().deleteOnExit();
            System.setProperty(TEMPORARY, own.toString());
            LGBMBooster.loadNative();
            loaded = true;
            try (Stream<Path> files = Files.list(own)) {
                files.forEach(file -> file.toFile().deleteOnExit());
            }
        } catch (IOException | LinkageError e) {
            throw Workstation.nativeFailure("LightGBM", e);
        } finally {
            System.setProperty(TEMPORARY, shared);
        }
    }

    @Override
    public List<Hyperparameters> grid() {
        return Hyperparameters.cross(
                Hyperparameters.grid("leaves", 31, 8), "learning_rate", 0.1, 0.05);
    }

    @Override
    public int maxRows() {
        return 500_000;
    }

    @Override
    public OnnxWriter fit(Dataset data, Hyperparameters settings, long seed, OnnxWriter graph) {
        int classes = data.classes().size();
        String parameters =
                (classes == 2 ? "objective=binary" : "objective=multiclass num_class=" + classes)
                        + " num_leaves="
                        + settings.integer("leaves")
                        + " learning_rate="
                        + settings.number("learning_rate")
                        + " seed="
                        + (int) seed
                        + " num_threads=1 deterministic=true force_col_wise=true verbosity=-1";
        try (LGBMDataset matrix =
                LGBMDataset.createFromMat(
                        data.matrix(), data.size(), data.width(), true, parameters, null)) {
            matrix.setField("label", data.labels());
            try (LGBMBooster booster = LGBMBooster.create(matrix, parameters)) {
                boolean finished = false;
                for (int round = 0; round < ROUNDS && !finished; round++) {
                    finished = booster.updateOneIter();
                }
                return graph.boosted(
                        LightGbmReader.read(
                                booster.saveModelToString(
                                        0, 0, LGBMBooster.FeatureImportanceType.SPLIT)));
            }
        } catch (LGBMException | LinkageError e) {
            throw Workstation.nativeFailure("LightGBM", e);
        }
    }
}
