package dev.myogate.runtime.cli;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.models.learn.Algorithm;
import dev.myogate.models.learn.Training;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.lab.training.SimulatedExamples;
import dev.myogate.runtime.learn.AxisModel;
import dev.myogate.runtime.learn.ControlAxis;
import dev.myogate.runtime.learn.Example;
import dev.myogate.runtime.learn.FittedModel;
import dev.myogate.runtime.learn.LabelledIndex;
import dev.myogate.runtime.learn.LabelledWindows;
import dev.myogate.runtime.learn.RecipeChoice;
import dev.myogate.runtime.settings.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        description = {
            "Fit an activation or gesture model, or a regressor, to labelled recordings.",
            "The ONNX file carries its stages, features and rate."
        },
        footer = {"%nExample:", "  myogate train recordings/index.csv --out mine.onnx"})
final class TrainCommand implements Runnable {
    static final String INDEX_HELP =
            "CSV of file, rate_hz and label; or without label, and with a labels.csv of cues or activations beside it.";

    private static final int MAX_SIMULATED = 100_000;

    @Mixin RecordingOptions recording;

    @Parameters(arity = "0..1", paramLabel = "INDEX", description = INDEX_HELP)
    @Nullable Path index;

    @Option(
            names = "--out",
            paramLabel = "MODEL",
            required = true,
            description = "The file to write.")
    Path out;

    @Option(
            names = "--config",
            paramLabel = "CONFIG",
            description = "Stages and features, in place of the defaults.")
    @Nullable Path configFile;

    @Option(
            names = "--algorithm",
            paramLabel = "NAME",
            description =
                    "lda (the default for gestures), mlp (for activations), svm, svm-quadratic, extratrees, xgboost or lightgbm.")
    @Nullable String algorithm;

    @Option(
            names = "--no-search",
            description = "Take the algorithm's default settings, without cross-validation.")
    boolean noSearch;

    @Option(
            names = "--simulated",
            paramLabel = "N",
            description = "Add N simulated recordings of 20 s, at --rate or else at many rates.")
    int simulated;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed gives the same file; 1 by default.")
    long seed = 1;

    @Option(
            names = "--axes",
            paramLabel = "A:B",
            split = ",",
            description =
                    "Fit a regressor to cues, with a value from 1 at gesture A to -1 at B for each pair.")
    List<String> axisNames = new ArrayList<>();

    @Override
    public void run() {
        LabelledIndex labelled = examples();
        List<ControlAxis> axes = ControlAxis.of(axisNames, "--axes");
        if (!axes.isEmpty() && (!labelled.isCued() || algorithm != null)) {
            throw new InputException(
                    "--axes",
                    "a regressor is always a network, fitted to recordings with cues",
                    "leave out --algorithm, and list the cues in labels.csv");
        }
        Algorithm chosen =
                algorithm(
                        algorithm != null
                                ? algorithm
                                : labelled.task() == Task.GESTURE ? "lda" : "mlp");
        Recipe recipe =
                configFile == null
                        ? RecipeChoice.of(index, labelled)
                        : new Recipe(Config.loadForTraining(configFile), labelled.task());
        OutputFiles.prepare(out, inputs(labelled));
        LabelledWindows windows;
        try (Progress progress = new Progress("reading")) {
            windows =
                    new LabelledWindows(
                            recipe,
                            labelled.examples(),
                            index == null ? "--simulated" : index.toString(),
                            seed,
                            progress);
        }
        if (!axes.isEmpty()) {
            OutputFiles.replace(
                    out, new AxisModel(recipe, labelled.examples(), windows, axes, seed).fit());
            Logger.info("{}: written, with the values {}", out, String.join(", ", axisNames));
            return;
        }
        Logger.info(
                "fitting {} to {} windows of {}",
                chosen.key(),
                windows.rows().size(),
                Plural.count(windows.rows().width(), "feature"));
        OutputFiles.replace(
                out, fit(new Training(chosen, windows.rows(), seed), windows.metadata()));
        Logger.info(
                "{}: written from {}", out, Plural.count(labelled.examples().size(), "recording"));
    }

    /** Returns the algorithm of this name, if it can run here. */
    static Algorithm algorithm(String name) {
        List<String> known = Arrays.stream(Algorithm.values()).map(Algorithm::key).toList();
        if (!known.contains(name)) {
            throw new InputException(
                    "--algorithm", quote(name) + " is unknown", Spelling.remedy(name, known));
        }
        Algorithm chosen =
                Arrays.stream(Algorithm.values())
                        .filter(each -> each.key().equals(name))
                        .findFirst()
                        .orElseThrow();
        chosen.requireLibrary();
        return chosen;
    }

    private byte[] fit(Training training, Map<String, String> metadata) {
        if (noSearch) {
            return training.fit(training.defaults(), metadata);
        }
        FittedModel fitted;
        try (Progress progress = new Progress("searching")) {
            fitted = new FittedModel(training, metadata, progress);
        }
        Logger.info(fitted.summary());
        return fitted.file();
    }

    private LabelledIndex examples() {
        if (simulated < 0 || simulated > MAX_SIMULATED || (index == null && simulated == 0)) {
            throw new InputException(
                    "myogate train",
                    "there is nothing that it can train on",
                    "give an INDEX, or --simulated with 1 to " + MAX_SIMULATED + " recordings");
        }
        if (!Double.isNaN(recording.rateHz)) {
            StreamFormat.requireRate(recording.rateHz, "--rate", "--rate");
        }
        LabelledIndex listed =
                index == null
                        ? new LabelledIndex(Task.ACTIVATION, List.of())
                        : LabelledIndex.read(index, recording.toReadOptions());
        if (listed.task() == Task.GESTURE && simulated > 0) {
            throw new InputException(
                    "--simulated",
                    "the simulator makes activations, and the index lists gestures",
                    "leave it out");
        }
        List<Example> examples = new ArrayList<>(listed.examples());
        examples.addAll(SimulatedExamples.of(simulated, recording.rateHz, seed));
        return new LabelledIndex(listed.task(), examples);
    }

    private List<Path> inputs(LabelledIndex labelled) {
        List<Path> inputs = new ArrayList<>();
        labelled.examples().forEach(example -> inputs.add(Path.of(example.name())));
        if (index != null) {
            inputs.addAll(List.of(index, LabelledIndex.labelsOf(index)));
        }
        if (configFile != null) {
            inputs.add(configFile);
        }
        return inputs;
    }
}
