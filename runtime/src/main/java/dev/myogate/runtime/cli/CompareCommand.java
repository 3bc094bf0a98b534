package dev.myogate.runtime.cli;

import dev.myogate.drivers.support.InputException;
import dev.myogate.models.model.Workstation;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.files.CsvTable;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.lab.scoring.ActivationScore;
import dev.myogate.runtime.lab.scoring.ClassifierStudy;
import dev.myogate.runtime.lab.scoring.Comparison;
import dev.myogate.runtime.lab.scoring.EnvelopeStudy;
import dev.myogate.runtime.lab.scoring.GestureScore;
import dev.myogate.runtime.learn.Example;
import dev.myogate.runtime.learn.LabelledIndex;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "compare",
        description = "Rank several methods on the same recordings, with statistical tests.",
        subcommands = {
            CompareCommand.Models.class,
            CompareCommand.Classifiers.class,
            CompareCommand.Envelopes.class,
            ComparePipelinesCommand.class
        },
        footer = {"%nExample:", "  myogate compare models index.csv shipped mine.onnx tkeo.toml"})
final class CompareCommand {
    @ParentCommand Main main;

    static void write(Map<String, CsvTable> files, Path folder, Path index) {
        files.keySet().forEach(name -> OutputFiles.requireApart(folder.resolve(name), index));
        files.forEach((name, table) -> table.write(folder.resolve(name)));
    }

    /** A comparison on labelled recordings. */
    abstract static class OnIndex implements Runnable {
        @ParentCommand CompareCommand parent;
        @Mixin RecordingOptions recording;

        @Parameters(index = "0", paramLabel = "INDEX", description = TrainCommand.INDEX_HELP)
        Path indexFile;

        @Option(
                names = "--out",
                paramLabel = "DIR",
                description = "A folder for summary.csv, scores.csv and nemenyi.csv.")
        @Nullable Path out;

        @Option(
                names = "--seed",
                paramLabel = "N",
                description = "For the folds and the fitting; 1 by default.")
        long seed = 1;

        abstract Comparison compare(LabelledIndex index, Progress progress);

        @Override
        public void run() {
            Workstation.requireStatistics("compare");
            LabelledIndex index = LabelledIndex.read(indexFile, recording.toReadOptions());
            if (index.isCued()) {
                throw new InputException(
                        indexFile.toString(),
                        "it lists recordings with cues, and compare needs them cut to one gesture each",
                        "score each model with evaluate");
            }
            if (out != null) {
                OutputFiles.createFolder(out);
            }
            Comparison comparison;
            try (Progress progress = new Progress("comparing")) {
                comparison = compare(index, progress);
            }
            comparison.table().print(parent.main.stdout);
            Logger.info(comparison.verdict());
            if (out != null) {
                write(comparison.files(), out, indexFile);
            }
        }

        List<Example> examples(LabelledIndex index, Task wanted) {
            if (index.task() != wanted) {
                throw new InputException(
                        indexFile.toString(),
                        "this study is of "
                                + wanted.key()
                                + "s, and the index lists "
                                + index.task().key()
                                + "s",
                        wanted == Task.GESTURE
                                ? "give an index with a label column, and no labels.csv beside it"
                                : "put a labels.csv beside it");
            }
            return index.examples();
        }
    }

    @Command(
            name = "models",
            description = "Detectors of your own, by each recording's F1 or accuracy.")
    static final class Models extends OnIndex {
        @Mixin DetectorOptions detector;

        @Parameters(
                index = "1..*",
                arity = "2..*",
                paramLabel = "MODEL",
                description = DetectorOptions.MODEL_HELP)
        List<Path> models = new ArrayList<>();

        @Override
        Comparison compare(LabelledIndex index, Progress progress) {
            boolean gestures = index.task() == Task.GESTURE;
            List<Config> configs = models.stream().map(detector::config).toList();
            Comparison comparison =
                    new Comparison(
                            gestures ? "accuracy" : "f1",
                            index.examples().stream().map(Example::name).toList());
            for (int i = 0; i < configs.size(); i++) {
                progress.accept((double) i / configs.size());
                Config config = configs.get(i);
                comparison.add(
                        models.get(i).toString(),
                        index.examples().stream()
                                .mapToDouble(
                                        example ->
                                                gestures
                                                        ? accuracy(config, example)
                                                        : ActivationScore.of(config, example).f1())
                                .toArray());
            }
            return comparison;
        }

        private static double accuracy(Config config, Example example) {
            GestureScore score = new GestureScore();
            score.add(config, example);
            return 100 * score.confusion().accuracy();
        }
    }

    @Command(
            name = "classifiers",
            description = "Five algorithms on WAMP, eigenvalues and both, for activations.")
    static final class Classifiers extends OnIndex {
        @Override
        Comparison compare(LabelledIndex index, Progress progress) {
            return ClassifierStudy.run(
                    examples(index, Task.ACTIVATION), indexFile.toString(), seed, progress);
        }
    }

    @Command(
            name = "envelopes",
            description = "A quadratic SVM after each of six envelope filters, for gestures.")
    static final class Envelopes extends OnIndex {
        @Override
        Comparison compare(LabelledIndex index, Progress progress) {
            return EnvelopeStudy.run(
                    examples(index, Task.GESTURE), indexFile.toString(), seed, progress);
        }
    }
}
