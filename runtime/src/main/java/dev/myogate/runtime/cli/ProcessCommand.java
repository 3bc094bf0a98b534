package dev.myogate.runtime.cli;

import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Observers;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.record.ResultFiles;
import dev.myogate.runtime.report.RunReport;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "process",
        description = {
            "Run the pipeline on a recording, at full speed.",
            "Without a config it uses the default chain and the shipped detector."
        },
        footer = {"%nExample:", "  myogate process walk.csv --rate 1000 --out results"})
final class ProcessCommand implements Runnable {
    private static final String REPORT = "report.html";
    private static final int MAX_WARNINGS = 8;

    @Mixin RecordingOptions recording;

    @Parameters(paramLabel = "FILE", description = RecordingOptions.FILE_HELP)
    Path file;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder for signal.csv, events.csv and report.html.")
    Path out;

    @Option(
            names = "--config",
            paramLabel = "CONFIG",
            description = "Stages, features and detector. Its source is never opened.")
    @Nullable Path configFile;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "Detect with this model, and write decisions.csv too.")
    @Nullable Path model;

    @Option(
            names = "--arithmetic",
            paramLabel = "fixed|float",
            description = "In place of the config's, which is fixed by default.")
    @Nullable Arithmetic arithmetic;

    @Option(
            names = "--whole-file-floor",
            description =
                    "Take the noise floor from the file's quietest rest, wherever that is. It reads the file twice.")
    boolean wholeFileFloor;

    @Override
    public void run() {
        Config given =
                configFile == null ? Config.defaults(file.toString()) : Config.load(configFile);
        Config config = model == null ? given : given.withModel(ModelFile.load(model));
        requireNothingIsLost();
        try (FileRun run = new FileRun(file, recording, config, configFile)) {
            Plan planned = config.plan(run.format().rateHz());
            process(run, arithmetic == null ? planned : planned.with(arithmetic));
        }
    }

    private void requireNothingIsLost() {

        OutputFiles.requireApart(out.resolve(REPORT), file);
        ResultFiles.NAMES.forEach(name -> OutputFiles.requireApart(out.resolve(name), file));
    }

    private void process(FileRun run, Plan plan) {
        StreamFormat format = run.format();
        if (wholeFileFloor && (plan.features() == null || !plan.features().set().followsFloor())) {
            throw new InputException(
                    "--whole-file-floor",
                    "this detector has no noise floor",
                    "leave the flag out, or use the shipped detector");
        }
        OutputFiles.createFolder(out);
        Plan.Detection detection = plan.detection();
        List<String> classes =
                (model == null || detection == null || detection.task() instanceof Plan.Values)
                        ? List.of()
                        : detection.classifier().classes();
        if (detection != null && !detection.assumed().isEmpty()) {
            Logger.info("{}", detection.assumed());
        }
        ResultFiles results = new ResultFiles(out, format, classes);
        RunReport report = new RunReport(plan, format, run.samples());
        double seconds =
                run.through(
                        plan,
                        new Observers(results, report),
                        wholeFileFloor ? run.quietestRest(plan) : null);
        results.publish();
        OutputFiles.replace(
                out.resolve(REPORT),
                report.html(String.valueOf(file.getFileName())).getBytes(UTF_8));
        report.warnings()
                .limit(MAX_WARNINGS)
                .forEach(warning -> Logger.warn("{}: {}", file, warning));
        Logger.info(
                "{}: {} s of {} at {} Hz, {}; results are in {}",
                file,
                plain(seconds),
                Plural.count(format.width(), "channel"),
                plain(format.rateHz()),
                detection == null
                        ? "no [detector]"
                        : Plural.count(results.activations(), "activation"),
                out);
    }
}
