package dev.myogate.runtime.cli;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.learn.AdaptedModel;
import dev.myogate.runtime.learn.LabelledIndex;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "adapt",
        description = {
            "Refit a gesture model to one cue of each gesture, also if the band has turned.",
            "It keeps its stages, features and effort levels."
        },
        footer = {"%nExample:", "  myogate adapt me.onnx today/index.csv --out today.onnx"})
final class AdaptCommand implements Runnable {
    @Mixin RecordingOptions recording;

    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description = "A gesture model from train, calibrate or adapt.")
    Path model;

    @Parameters(index = "1", paramLabel = "INDEX", description = TrainCommand.INDEX_HELP)
    Path index;

    @Option(
            names = "--out",
            paramLabel = "MODEL2",
            required = true,
            description = "The file to write.")
    Path out;

    @Override
    public void run() {
        ModelFile old = ModelFile.load(model);
        LabelledIndex listed = LabelledIndex.read(index, recording.toReadOptions());
        if (listed.task() != Task.GESTURE) {
            throw new InputException(
                    index.toString(),
                    "it lists activations, and only gestures can be adapted to",
                    "in labels.csv, name each cue's gesture under label, in place of channel");
        }
        List<Path> inputs = new ArrayList<>(List.of(model, index, LabelledIndex.labelsOf(index)));
        listed.examples().forEach(example -> inputs.add(Path.of(example.name())));
        OutputFiles.prepare(out, inputs);
        AdaptedModel adapted = new AdaptedModel(old, listed.examples(), index.toString());
        OutputFiles.replace(out, adapted.file());
        if (!adapted.verdict().isGood()) {
            Logger.warn("{}", adapted.verdict().text());
        }
        Logger.info("{}. {} is written", adapted.summary(), out);
    }
}
