package dev.myogate.runtime.cli;

import static dev.myogate.drivers.InputException.quote;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.InputException;
import dev.myogate.drivers.StreamFormat;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.output.OutputFiles;
import dev.myogate.runtime.training.ActivationTrainer;
import dev.myogate.runtime.training.Example;
import dev.myogate.runtime.training.LabelledIndex;
import dev.myogate.runtime.training.SimulatedExamples;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        description = {
            "Fit an activation model to labelled recordings.",
            "The ONNX file carries its stages, features and rate."
        },
        footer = {"%nExample:", "  myogate train recordings/index.csv --out mine.onnx"})
final class TrainCommand implements Runnable {
    private static final int MAX_SIMULATED = 100_000;

    @Mixin RecordingOptions recording;

    @Parameters(
            arity = "0..1",
            paramLabel = "INDEX",
            description = "CSV with the columns file and rate_hz, and a labels.csv beside it.")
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
            description = "Stages and features; the shipped model's by default.")
    @Nullable Path configFile;

    @Option(names = "--algorithm", paramLabel = "NAME", description = "mlp, the default.")
    String algorithm = "mlp";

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

    @Override
    public void run() {
        if (!algorithm.equals("mlp")) {
            throw new InputException("--algorithm", quote(algorithm) + " is unknown", "use mlp");
        }
        ActivationTrainer trainer =
                new ActivationTrainer(
                        configFile == null ? Config.parse("", "train") : Config.load(configFile),
                        seed);
        List<Example> examples = examples();
        requireRoom(examples);
        try (Progress progress = new Progress("reading")) {
            for (int i = 0; i < examples.size(); i++) {
                progress.accept((double) i / examples.size());
                trainer.add(examples.get(i));
            }
        }
        OutputFiles.replace(out, trainer.fit(index == null ? "--simulated" : index.toString()));
        Logger.info("{}: written from {}", out, Words.count(examples.size(), "recording"));
    }

    private List<Example> examples() {
        if (simulated < 0 || simulated > MAX_SIMULATED || (index == null && simulated == 0)) {
            throw new InputException(
                    "myogate train",
                    "there is nothing that it can train on",
                    "give an INDEX, or --simulated with 1 to " + MAX_SIMULATED + " recordings");
        }
        if (!Double.isNaN(recording.rateHz)) {
            StreamFormat.requireRate(recording.rateHz, "--rate", "--rate");
        }
        List<Example> examples =
                new ArrayList<>(
                        index == null
                                ? List.of()
                                : LabelledIndex.read(index, recording.toReadOptions()));
        examples.addAll(SimulatedExamples.of(simulated, recording.rateHz, seed));
        return examples;
    }

    /** Finds a bad --out before the long part. */
    private void requireRoom(List<Example> examples) {
        if (Files.isDirectory(out)) {
            throw new InputException(
                    out.toString(),
                    "this is a folder",
                    "give --out a file name, such as model.onnx");
        }
        if (index != null) {
            OutputFiles.requireApart(out, index);
            OutputFiles.requireApart(out, LabelledIndex.labelsOf(index));
        }
        if (configFile != null) {
            OutputFiles.requireApart(out, configFile);
        }
        examples.forEach(example -> OutputFiles.requireApart(out, Path.of(example.name())));
        OutputFiles.createFolder(requireNonNull(out.toAbsolutePath().getParent()));
    }
}
