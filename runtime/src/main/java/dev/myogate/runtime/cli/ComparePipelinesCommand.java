package dev.myogate.runtime.cli;

import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.support.InputException;
import dev.myogate.models.model.Workstation;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.lab.scoring.PipelineScores;
import dev.myogate.runtime.lab.scoring.PipelineTables;
import dev.myogate.runtime.lab.tuning.TuningMethod;
import dev.myogate.runtime.lab.tuning.TuningRequest;
import dev.myogate.runtime.learn.IndexRow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "pipelines",
        description =
                "Configs by their signal on every channel: as envelopes, or with --noise as denoisers.",
        footer = {
            "%nExample:",
            "  myogate compare pipelines index.csv clinical.toml tuned --out results"
        })
final class ComparePipelinesCommand implements Runnable {
    @ParentCommand CompareCommand parent;
    @Mixin RecordingOptions recording;

    @Parameters(
            index = "0",
            paramLabel = "INDEX",
            description = "CSV of file and rate_hz; muscle and label group the scores.")
    Path index;

    @Parameters(
            index = "1..*",
            arity = "2..*",
            paramLabel = "CONFIG",
            description =
                    "The control, and then the others. The word tuned, or tuned:METHOD, tunes anew on each channel.")
    List<Path> configs = new ArrayList<>();

    @Option(
            names = "--noise",
            paramLabel = "DB",
            description = "Add white noise at this SNR, and score against the signal without it.")
    @Nullable Double noiseDb;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "A folder for every table as CSV, and report.html.")
    @Nullable Path out;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "For the noise and the tuning; 1 by default.")
    long seed = 1;

    @Override
    public void run() {
        Workstation.requireStatistics("compare");
        if (noiseDb != null && !(noiseDb >= -20 && noiseDb <= 60)) {
            throw new InputException(
                    "--noise", plain(noiseDb) + " dB is out of range", "give -20 to 60");
        }
        PipelineScores scores =
                new PipelineScores(
                        configs.stream().map(this::contender).toList(),
                        noiseDb == null ? Double.NaN : noiseDb,
                        seed);
        List<IndexRow> listings = IndexRow.read(index, recording.rateHz);
        if (out != null) {
            OutputFiles.createFolder(out);
        }
        Progress.forEach(
                "comparing", listings, listing -> scores.add(listing, recording.toReadOptions()));
        PipelineTables tables = new PipelineTables(scores);
        tables.summary().print(parent.main.stdout);
        if (out != null) {
            CompareCommand.write(tables.files(), out, index);
            OutputFiles.replace(out.resolve("report.html"), tables.html().getBytes(UTF_8));
        }
    }

    private PipelineScores.Contender contender(Path config) {
        String name = config.toString();
        for (TuningMethod method : TuningMethod.values()) {
            if (name.equals("tuned:" + method.key())
                    || (name.equals("tuned") && method == TuningMethod.HANKEL)) {
                return PipelineScores.Contender.tuned(name, TuningRequest.of(method, seed));
            }
        }
        return PipelineScores.Contender.of(name, Config.load(config));
    }
}
