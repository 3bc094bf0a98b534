package dev.myogate.runtime.cli;

import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.support.Decimals;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Profile;
import dev.myogate.runtime.files.Escaping;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.lab.tuning.LoadedRecording;
import dev.myogate.runtime.lab.tuning.TunedChain;
import dev.myogate.runtime.lab.tuning.Tuner;
import dev.myogate.runtime.lab.tuning.TuningMethod;
import dev.myogate.runtime.lab.tuning.TuningReport;
import dev.myogate.runtime.lab.tuning.TuningRequest;
import dev.myogate.runtime.settings.ConfigFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "tune",
        description = {
            "Tune a chain of stages to recordings, and write it as a profile.",
            "A report of the search goes beside it, as HTML."
        },
        footer = {"%nExample:", "  myogate tune walk.csv --rate 2000 --out walking.toml"})
final class TuneCommand implements Runnable {
    private static final int MAX_EVALUATIONS = 200;
    private static final int MAX_OWN_SETTINGS = 32;

    @Spec CommandSpec spec;
    @Mixin RecordingOptions recording;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = RecordingOptions.FILE_HELP)
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "PROFILE",
            required = true,
            description = "The file to write.")
    Path out;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "hankel (the default), cufir, ckf, vmd, wiener or graph.")
    TuningMethod method = TuningMethod.HANKEL;

    @Option(
            names = "--max-delay",
            paramLabel = "MS",
            description = "A hard limit on the whole chain's delay; 500 ms by default.")
    String maxDelay = plain(TuningRequest.DEFAULT_DELAY_MS);

    @Option(
            names = "--per-channel",
            description = "Find a setting for each channel, not one for all.")
    boolean perChannel;

    @Option(
            names = "--evaluations",
            paramLabel = "N",
            description = "How many settings to try, 4 to 200; 40 by default.")
    int evaluations = TuningRequest.DEFAULT_EVALUATIONS;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed gives the same profile; 1 by default.")
    long seed = 1;

    @Option(
            names = "--from",
            paramLabel = "PROFILE",
            description = "Take the search that this profile records, with --point.")
    @Nullable Path from;

    @Option(
            names = "--point",
            paramLabel = "N",
            split = ",",
            description = "The point of its front to export; one for each setting.")
    List<Integer> points = new ArrayList<>();

    @Override
    public void run() {
        Map<String, Object> earlier = from == null ? Map.of() : Profile.provenance(from);
        TuningRequest request = request(earlier);
        Path report =
                out.resolveSibling(
                        String.valueOf(out.getFileName()).replaceFirst("\\.toml$", "") + ".html");
        OutputFiles.prepare(out, files);
        OutputFiles.prepare(report, files);
        Tuner tuner = new Tuner(request, read(request));
        TunedChain tuned;
        try (Progress progress = new Progress("tuning")) {
            tuned =
                    from == null
                            ? tuner.search(progress)
                            : tuner.repick(earlier, points, from.toString());
        }
        byte[] profile = tuned.profile().getBytes(UTF_8);
        if (profile.length > ConfigFile.MAX_BYTES) {
            throw new InputException(
                    out.toString(),
                    "the profile would be larger than a config may be",
                    "use fewer channels or --evaluations");
        }
        OutputFiles.replace(out, profile);
        OutputFiles.replace(report, TuningReport.of(tuned, exportCommand()).getBytes(UTF_8));
        Logger.info(
                "{}: {} with a delay of {} ms; the report is {}",
                out,
                request.method().key(),
                plain(tuned.delayMs()),
                report);
    }

    private TuningRequest request(Map<String, Object> earlier) {
        boolean searchFlags =
                Stream.of("--method", "--max-delay", "--per-channel", "--evaluations", "--seed")
                        .anyMatch(spec.commandLine().getParseResult()::hasMatchedOption);
        if ((from == null) != points.isEmpty() || (from != null && searchFlags)) {
            throw new InputException(
                    "myogate tune",
                    "--from and --point go together, and take the place of a search",
                    "give both, and no flags for a search; or neither");
        }
        if (from != null) {
            return TuningRequest.of(earlier, from.toString());
        }
        String length = maxDelay.strip();
        double delayMs =
                Decimals.parse(length.replaceFirst(" *m?s$", ""))
                        * (length.matches(".*[^m]s") ? 1000 : 1);
        if (!(delayMs > 0 && delayMs <= 60_000)) {
            throw new InputException(
                    "--max-delay",
                    quote(maxDelay) + " is not a delay of up to a minute",
                    "give it as 200, 200ms or 0.2s");
        }
        if (evaluations < 4 || evaluations > MAX_EVALUATIONS) {
            throw new InputException(
                    "--evaluations",
                    evaluations + " is out of range",
                    "give 4 to " + MAX_EVALUATIONS);
        }
        return new TuningRequest(method, perChannel, delayMs, evaluations, seed);
    }

    private List<LoadedRecording> read(TuningRequest request) {
        List<LoadedRecording> recordings = new ArrayList<>();
        long room = LoadedRecording.MAX_VALUES;
        for (Path file : files) {
            LoadedRecording traces =
                    LoadedRecording.read(
                            file.toString(),
                            Formats.logNotes(
                                    file, recording.open(file, ReadOptions.of(Double.NaN))),
                            room);
            room -= (long) traces.length() * traces.format().width();
            recordings.add(traces);
        }
        if (request.perChannel() && recordings.get(0).format().width() > MAX_OWN_SETTINGS) {
            throw new InputException(
                    "--per-channel",
                    "a profile holds up to " + MAX_OWN_SETTINGS + " settings",
                    "tune one for all channels");
        }
        return recordings;
    }

    private String exportCommand() {
        List<String> words = new ArrayList<>(List.of("myogate", "tune"));
        files.forEach(file -> words.add(file.toString()));
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptionsSet()) {
            if (spec.mixins().values().stream()
                    .anyMatch(mixin -> mixin.optionsMap().containsKey(option.longestName()))) {
                words.add(
                        option.longestName()
                                + (option.arity().max() == 0
                                        ? ""
                                        : "=" + String.join(",", option.stringValues())));
            }
        }
        words.addAll(List.of("--from", out.toString(), "--out", "other.toml", "--point"));
        return words.stream().map(Escaping::shell).collect(Collectors.joining(" ")) + " ";
    }
}
