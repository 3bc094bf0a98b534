package dev.myogate.runtime.cli;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.support.InputException;
import dev.myogate.models.learn.Algorithm;
import dev.myogate.runtime.acquire.Listening;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.lab.scoring.GestureScore;
import dev.myogate.runtime.learn.ControlAxis;
import dev.myogate.runtime.learn.Cue;
import dev.myogate.runtime.learn.FittedModel;
import dev.myogate.runtime.learn.PersonalModel;
import dev.myogate.runtime.learn.Takes;
import dev.myogate.runtime.learn.Verdict;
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
            "Guide a person through rest and each gesture at several efforts, and fit their model.",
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

    @Option(
            names = "--axes",
            paramLabel = "A:B",
            split = ",",
            description =
                    "Fit a regressor, with a value from 1 at gesture A to -1 at B for each pair. Any --gestures give 0.")
    List<String> axisNames = new ArrayList<>();

    private volatile boolean stopped;
    private @Nullable Takes takes;

    @Override
    public Integer call() {
        Algorithm chosen = TrainCommand.algorithm(algorithm);
        List<ControlAxis> axes = ControlAxis.of(axisNames, "--axes");
        List<String> cued = new ArrayList<>(ControlAxis.gestures(axes));
        gestures.stream()
                .filter(name -> !ControlAxis.gestures(axes).contains(name))
                .forEach(cued::add);
        List<Cue> cues = Cue.protocol(cued, rounds, holdSeconds);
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
                config.surroundings().aside(),
                format -> takes = new Takes(cues, recipe, format, folder, Logger::info),
                main.workers);
        if (takes == null || !takes.isDone()) {
            Logger.warn(
                    "{} before the last step, so there is no new model; what was recorded is in {}",
                    stopped ? "stopped" : "the source ended",
                    folder);
            return Main.FAILED;
        }
        Logger.info("Done: relax. The recordings are in {}", folder);
        takes.doubts().forEach(Logger::warn);
        FittedModel model;
        try (Progress progress = new Progress("fitting")) {
            model = PersonalModel.fit(chosen, folder, progress);
        }
        return publish(model, axes, folder);
    }

    /** A regressor is judged by whether its gestures can be told apart. */
    private int publish(FittedModel model, List<ControlAxis> axes, Path folder) {
        Verdict verdict = new Verdict(requireNonNull(model.validation()));
        Logger.info(model.summary());
        GestureScore.table(verdict.confusion()).print(main.stdout);
        Logger.info("{}", verdict.text());
        if (!verdict.isUsable()) {
            Logger.warn("{}: not written, since such a model would move the wrong thing", out);
            return Main.FAILED;
        }
        if (Files.exists(out)) {
            OutputFiles.copy(out, folder.resolve("earlier.onnx"));
        }
        OutputFiles.replace(
                out, axes.isEmpty() ? model.file() : PersonalModel.fitAxes(axes, folder));
        Logger.info("{}: written. Name it as model under [detector]", out);
        return 0;
    }
}
