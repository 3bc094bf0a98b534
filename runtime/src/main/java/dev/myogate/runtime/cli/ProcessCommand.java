package dev.myogate.runtime.cli;

import static dev.myogate.drivers.InputException.quote;
import static dev.myogate.kernels.ParameterException.plain;

import dev.myogate.drivers.Channel;
import dev.myogate.drivers.InputException;
import dev.myogate.drivers.StreamFormat;
import dev.myogate.drivers.files.ReadOptions;
import dev.myogate.drivers.files.Recording;
import dev.myogate.drivers.formats.Formats;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.SourcePlan;
import dev.myogate.runtime.output.OutputFiles;
import dev.myogate.runtime.output.ResultFiles;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.nio.file.Files;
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
    /** A signal this far below its source's full scale is in another unit, or would lose bits. */
    private static final double SMALLEST_SHARE = 1.0 / 4096;

    @Mixin RecordingOptions recording;

    @Parameters(paramLabel = "FILE", description = RecordingOptions.FILE_HELP)
    Path file;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder for signal.csv and events.csv.")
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

    @Override
    public void run() {
        Config given =
                configFile == null ? Config.defaults(file.toString()) : Config.load(configFile);
        Config config = model == null ? given : given.withModel(model);
        SourcePlan source = config.source();
        requireNothingIsLost();
        try (Recording frames =
                recording.open(
                        file, source == null ? ReadOptions.of(Double.NaN) : source.reading())) {
            Formats.logNotes(file, frames);
            if (!config.run().isEmpty()
                    && !frames.run().isEmpty()
                    && !config.run().equals(frames.run())) {
                Logger.warn(
                        "{}: this is the session of another run than the recording's\n  fix: for the live events, take the session.toml of that run from earlier-NNNN",
                        configFile);
            }
            StreamFormat format =
                    scaled(frames.format(), source == null ? Double.NaN : source.fullScale());
            Plan planned = config.plan(format.rateHz());
            process(frames, format, arithmetic == null ? planned : planned.with(arithmetic));
        }
    }

    private void requireNothingIsLost() {
        if (Files.exists(out.resolve(OutputFiles.SESSION))) {
            throw new InputException(
                    out.toString(),
                    "this folder holds a live run, whose events.csv would be overwritten",
                    "choose another --out");
        }
        ResultFiles.NAMES.forEach(name -> OutputFiles.requireApart(out.resolve(name), file));
    }

    /**
     * Takes the source's full scale where the file fits it, so that fixed point rounds as it did
     * live.
     */
    private static StreamFormat scaled(StreamFormat format, double fullScale) {
        double peak =
                format.channels().stream().mapToDouble(Channel::fullScale).max().orElseThrow();
        if (!(peak <= 16 * fullScale && peak >= SMALLEST_SHARE * fullScale)) {
            return format;
        }
        return new StreamFormat(
                format.rateHz(),
                format.channels().stream()
                        .map(
                                channel ->
                                        new Channel(
                                                channel.name(),
                                                channel.unit(),
                                                fullScale,
                                                channel.scale()))
                        .toList());
    }

    private void process(Recording frames, StreamFormat format, Plan plan) {
        OutputFiles.createFolder(out);
        Plan.Detection detection = plan.detection();
        List<String> classes =
                model == null || detection == null ? List.of() : detection.classifier().classes();
        ResultFiles results = new ResultFiles(out, format, classes);
        Pipeline pipeline = new Pipeline(plan, format, results);
        Progress progress = new Progress("processing");
        ResolutionWatch resolution = new ResolutionWatch(progress.watching(frames), format);
        try (progress) {
            pipeline.runThrough(resolution);
        }
        results.publish();
        if (plan.arithmetic() == Arithmetic.FIXED) {
            resolution
                    .coarseChannels()
                    .forEach(
                            name ->
                                    Logger.warn(
                                            "{}: most of channel {} is too small beside its largest value for fixed point\n  fix: remove the outlier or offset, or use --arithmetic float",
                                            file,
                                            quote(name)));
        }
        if (pipeline.saturations() > 0) {
            Logger.warn(
                    "{}: {} values were too large for fixed point, and were clamped\n  fix: use --arithmetic float",
                    file,
                    pipeline.saturations());
        }
        Logger.info(
                "{}: {} s of {} at {} Hz, {}; results are in {}",
                file,
                plain(pipeline.position() / format.rateHz()),
                Words.count(format.width(), "channel"),
                plain(format.rateHz()),
                detection == null
                        ? "no [detector]"
                        : Words.count(results.activations(), "activation"),
                out);
    }
}
