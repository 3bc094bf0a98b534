package dev.myogate.runtime.lab.training;

import dev.myogate.models.learn.Algorithm;
import dev.myogate.models.learn.Hyperparameters;
import dev.myogate.models.learn.Training;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.learn.LabelledWindows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * Trains the shipped detector {@code raw2} on the simulator alone, and writes it to the file that
 * is named. It is {@code train --simulated} with more rows and a wider network, and needs 3 GB.
 */
public final class DetectorTraining {
    private static final int RECORDINGS = 6000;
    private static final int ROOM = 8;
    private static final long SEED = 1;

    private DetectorTraining() {}

    public static void main(String[] arguments) throws IOException {
        LabelledWindows windows =
                new LabelledWindows(
                        new Recipe(Config.parse("", "train"), Task.ACTIVATION),
                        SimulatedExamples.of(RECORDINGS, Double.NaN, SEED),
                        "the simulator",
                        SEED,
                        share -> {},
                        ROOM);
        Hyperparameters settings = new Hyperparameters(Map.of("units", 64.0, "decay", 0.01));
        Files.write(
                Path.of(arguments[0]),
                new Training(Algorithm.MLP, windows.rows(), SEED)
                        .fit(settings, windows.metadata()));
    }
}
