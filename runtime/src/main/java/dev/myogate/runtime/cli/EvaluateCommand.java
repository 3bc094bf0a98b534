package dev.myogate.runtime.cli;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.files.CsvTable;
import dev.myogate.runtime.lab.scoring.ActivationScore;
import dev.myogate.runtime.lab.scoring.CommandScore;
import dev.myogate.runtime.lab.scoring.GestureScore;
import dev.myogate.runtime.lab.scoring.ValueScore;
import dev.myogate.runtime.learn.LabelledIndex;
import java.nio.file.Path;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "evaluate",
        description = {
            "Score a detector on labelled recordings, as CSV.",
            "Activations and cued gestures get a row for each recording; cut gestures get a confusion matrix."
        },
        footer = {"%nExample:", "  myogate evaluate mine.onnx held-out/index.csv"})
final class EvaluateCommand implements Runnable {
    @ParentCommand Main main;
    @Mixin RecordingOptions recording;
    @Mixin DetectorOptions detector;

    @Parameters(index = "0", paramLabel = "MODEL", description = DetectorOptions.MODEL_HELP)
    Path model;

    @Parameters(index = "1", paramLabel = "INDEX", description = TrainCommand.INDEX_HELP)
    Path indexFile;

    @Override
    public void run() {
        Config config = detector.config(model);
        LabelledIndex index = LabelledIndex.read(indexFile, recording.toReadOptions());
        if (index.isCued() && ValueScore.suits(config, index.examples().get(0))) {
            ValueScore score = new ValueScore();
            Progress.forEach("scoring", index.examples(), example -> score.add(config, example));
            score.table().print(main.stdout);
            return;
        }
        if (index.isCued()) {
            scoreCommands(config, index);
            return;
        }
        if (index.task() == Task.GESTURE) {
            GestureScore score = new GestureScore();
            Progress.forEach("scoring", index.examples(), example -> score.add(config, example));
            GestureScore.table(score.confusion()).print(main.stdout);
            Logger.info(score.summary());
            return;
        }
        CsvTable table = new CsvTable().row("file", ActivationScore.COLUMNS);
        ActivationScore total = new ActivationScore();
        Progress.forEach(
                "scoring",
                index.examples(),
                example -> {
                    ActivationScore score = ActivationScore.of(config, example);
                    table.row(example.name(), score.values());
                    total.add(score);
                });
        table.row("*", total.values()).print(main.stdout);
    }

    private void scoreCommands(Config config, LabelledIndex index) {
        CsvTable table = new CsvTable().row("file", CommandScore.COLUMNS);
        CommandScore total = new CommandScore();
        Progress.forEach(
                "scoring",
                index.examples(),
                example -> {
                    CommandScore score = CommandScore.of(config, example);
                    table.row(example.name(), score.values());
                    total.add(score);
                });
        table.row("*", total.values()).print(main.stdout);
        total.untrained()
                .forEach(
                        name ->
                                Logger.warn(
                                        "the model has no class {}, so any command during its cues counts as wrong",
                                        InputException.quote(name)));
    }
}
