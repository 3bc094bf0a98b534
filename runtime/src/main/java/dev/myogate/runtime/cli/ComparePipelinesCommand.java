package dev.myogate.runtime.cli;

import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.support.InputException;
import dev.myogate.models.model.Workstation;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.files.CsvTable;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.lab.scoring.Contender;
import dev.myogate.runtime.lab.scoring.PipelineReport;
import dev.myogate.runtime.lab.scoring.PipelineScores;
import dev.myogate.runtime.lab.scoring.PipelineTables;
import dev.myogate.runtime.lab.tuning.TuningMethod;
import dev.myogate.runtime.lab.tuning.TuningRequest;
import dev.myogate.runtime.learn.IndexRow;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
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
            "  myogate compare pipelines index.csv clinical.toml tuned:best --out results"
        })
final class ComparePipelinesCommand implements Runnable {
    /** How much of a file is searched for its mark. */
    private static final int MARK_BYTES = 1 << 16;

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
                    "The control, and then the others. tuned:best tunes anew on each channel as tune does, tuned:METHOD as tune --method does, and tuned is tuned:hankel.")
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
        PipelineReport report = new PipelineReport(tables);
        report.verdict().forEach(sentence -> Logger.info("{}", InputException.printable(sentence)));
        if (out != null) {
            Map<String, CsvTable> files = new TreeMap<>();
            for (Map.Entry<String, CsvTable> file : tables.files().entrySet()) {
                files.put(
                        freeName(
                                out,
                                file.getKey(),
                                String.join(",", file.getValue().rows().get(0).subList(0, 3))),
                        file.getValue());
            }
            CompareCommand.write(files, out, index);
            OutputFiles.replace(
                    out.resolve(freeName(out, "report.html", "<title>" + PipelineReport.TITLE)),
                    report.html().getBytes(UTF_8));
        }
    }

    /**
     * Returns another name for a file that is there already, and lacks the mark of a comparison.
     */
    private static String freeName(Path folder, String name, String mark) {
        Path file = folder.resolve(name);
        try (InputStream earlier = Files.newInputStream(file)) {
            if (new String(earlier.readNBytes(MARK_BYTES), UTF_8).contains(mark)) {
                return name;
            }
        } catch (NoSuchFileException e) {
            return name;
        } catch (IOException e) {
            throw OutputFiles.unwritable(file, e);
        }
        Logger.info("{} is not from a comparison, and stays; see comparison-{}", file, name);
        return "comparison-" + name;
    }

    private Contender contender(Path config) {
        String name = config.toString();
        for (TuningMethod method : TuningMethod.values()) {
            if (name.equals("tuned:" + method.key())
                    || (name.equals("tuned") && method == TuningMethod.HANKEL)) {
                return Contender.tuned(name, TuningRequest.of(method, seed));
            }
        }
        return Contender.of(name, Config.load(config));
    }
}
