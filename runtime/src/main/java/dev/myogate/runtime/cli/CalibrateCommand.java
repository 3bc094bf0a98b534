package dev.myogate.runtime.cli;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.support.InputException;
import dev.myogate.models.learn.Algorithm;
import dev.myogate.models.statistics.Confusion;
import dev.myogate.runtime.acquire.Listening;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.lab.scoring.GestureScore;
import dev.myogate.runtime.learn.Cue;
import dev.myogate.runtime.learn.FittedModel;
import dev.myogate.runtime.learn.PersonalModel;
import dev.myogate.runtime.learn.Takes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "calibrate",
        description = {
            "Guide a person through rest, full effort and each gesture, and fit their model.",
            "What was recorded is kept in a folder beside the model."
        },
        footer = {"%nExample:", "  myogate calibrate myo.toml --gestures open,close --out me.onnx"})
final class CalibrateCommand implements Callable<Integer> {

    @ParentCommand Main main;

    @Parameters(paramLabel = "CONFIG", description = "A TOML file with a [source] table.")
    Path file;

    @Option(
            names = "--out",
            paramLabel = "MODEL",
            description = "The file to write; ./personal.onnx by default.")
    Path out = Path.of("personal.onnx");

    @Option(
            names = "--gestures",
            paramLabel = "NAME",
            split = ",",
            description = "The gestures besides rest; one named active by default.")
    List<String> gestures = new ArrayList<>();

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "How often each is made, 2 to 10; 3 by default.")
    int rounds = Cue.ROUNDS;

    @Option(
            names = "--hold",
            paramLabel = "SECONDS",
            description = "How long each is held, 1 to 10; 3 by default.")
    double holdSeconds = Cue.HOLD_SECONDS;

    @Option(names = "--algorithm", paramLabel = "NAME", description = "lda, the default, or mlp.")
    String algorithm = "lda";

    private volatile boolean stopped;
    private @Nullable Takes takes;

    @Override
    public Integer call() {
        Algorithm chosen = TrainCommand.algorithm(algorithm);
        List<Cue> cues = Cue.protocol(gestures, rounds, holdSeconds);
        Config config = Config.loadForTraining(file);
        Recipe recipe = new Recipe(config, Task.GESTURE);
        Source source = config.requireSource().maker().get();
        recipe.plan(source.rateHz());
        OutputFiles.prepare(out, List.of(file));
        Path folder =
                OutputFiles.createNumberedFolder(
                        out.toAbsolutePath().resolveSibling("calibration"));
        Logger.info(
                "{}: waiting for samples; Ctrl-C stops",
                InputException.printable(config.requireSource().description()));
        Signals.route(() -> stopped = true);
        Listening.until(
                () -> stopped || (takes != null && takes.isDone()),
                source,
                format -> takes = new Takes(cues, format, folder, Logger::info),
                main.workers);
        if (takes == null || !takes.isDone()) {
            Logger.warn(
                    "{} before the last step, so there is no new model; what was recorded is in {}",
                    stopped ? "stopped" : "the source ended",
                    folder);
            return Main.FAILED;
        }
        Logger.info("Done: relax. The recordings are in {}", folder);
        try (Progress progress = new Progress("fitting")) {
            publish(PersonalModel.fit(recipe, chosen, folder, takes.rateHz(), progress), folder);
        }
        return 0;
    }

    private void publish(FittedModel model, Path folder) {
        Confusion validation = requireNonNull(model.validation());
        Logger.info(model.summary());
        PersonalModel.doubts(validation)
                .forEach(
                        doubt ->
                                Logger.warn(
                                        "{}\n  fix: make it more distinctly, or choose another gesture, before this model drives anything",
                                        doubt));
        if (Files.exists(out)) {
            OutputFiles.copy(out, folder.resolve("earlier.onnx"));
        }
        OutputFiles.replace(out, model.file());
        Logger.info("{}: written. Name it as model under [detector]", out);
        GestureScore.table(validation).print(main.stdout);
    }
}
