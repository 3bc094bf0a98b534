package dev.myogate.runtime.cli;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.JointRow;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.record.FeatureFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "features",
        description = {
            "Write a recording's features as CSV, a row for each window.",
            "Without a [features] table it takes the classic ones, on 200 ms every 50 ms."
        },
        footer = {"%nExample:", "  myogate features walk.csv --rate 1000 --out walk-features.csv"})
final class FeaturesCommand implements Runnable {
    @Mixin RecordingOptions recording;

    @Parameters(paramLabel = "FILE", description = RecordingOptions.FILE_HELP)
    Path file;

    @Option(
            names = "--out",
            paramLabel = "CSV",
            required = true,
            description = "The file to write.")
    Path out;

    @Option(
            names = "--config",
            paramLabel = "CONFIG",
            description = "Stages and [features]. Its source is never opened.")
    @Nullable Path configFile;

    @Option(
            names = "--arithmetic",
            paramLabel = "fixed|float",
            description = "In place of the config's, which is fixed by default.")
    @Nullable Arithmetic arithmetic;

    @Override
    public void run() {
        Config config =
                configFile == null ? Config.defaults(file.toString()) : Config.load(configFile);
        OutputFiles.requireApart(out, file);
        if (configFile != null) {
            OutputFiles.requireApart(out, configFile);
        }
        try (FileRun run = new FileRun(file, recording, config, configFile)) {
            StreamFormat format = run.format();
            Plan plan = config.featurePlan(format.rateHz());
            FeatureSet set = requireNonNull(plan.features()).set();
            FeatureFile table =
                    new FeatureFile(out, JointRow.names(set, format.names()), format.rateHz());
            run.through(arithmetic == null ? plan : plan.with(arithmetic), table);
            if (table.rows() == 0) {
                throw new InputException(
                        file.toString(),
                        "it holds no whole window of " + Plural.count(set.window(), "sample"),
                        "use a longer recording, or a shorter features.window");
            }
            table.publish();
            Logger.info(
                    "{}: {} of {}; they are in {}",
                    file,
                    Plural.count(table.rows(), "window"),
                    String.join(", ", set.keys()),
                    out);
        }
    }
}
