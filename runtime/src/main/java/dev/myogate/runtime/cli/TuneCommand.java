package dev.myogate.runtime.cli;

import static dev.myogate.drivers.support.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.support.Decimals;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Profile;
import dev.myogate.runtime.files.Escaping;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.lab.tuning.LoadedRecording;
import dev.myogate.runtime.lab.tuning.Preference;
import dev.myogate.runtime.lab.tuning.TunedChain;
import dev.myogate.runtime.lab.tuning.Tuner;
import dev.myogate.runtime.lab.tuning.TuningMethod;
import dev.myogate.runtime.lab.tuning.TuningReport;
import dev.myogate.runtime.lab.tuning.TuningRequest;
import dev.myogate.runtime.lab.tuning.TuningSummary;
import dev.myogate.runtime.settings.ConfigFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
            "Find the most accurate envelope for your recordings, and write it as a profile.",
            "A report goes beside it, as HTML. An earlier profile of that name is kept."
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
            description =
                    "Build the chain round this stage: bayes, moving_average, hankel, cufir or ckf; or tune a denoiser: vmd, wiener or graph. By default the search chooses.")
    TuningMethod method = TuningMethod.BEST;

    /** What a search is for. */
    enum Objective {
        ERROR,
        OWN
    }

    @Option(
            names = "--objective",
            paramLabel = "NAME",
            description =
                    "error, against the true envelope; or own, the method's own scores. The default is own for a method that has them.")
    @Nullable Objective objective;

    @Option(
            names = "--prefer",
            paramLabel = "WHAT",
            description =
                    "speed, accuracy, or control: the least error within 50 ms. The default is control, or accuracy with --max-delay.")
    @Nullable Preference preference;

    @Option(
            names = "--max-delay",
            paramLabel = "MS",
            description =
                    "A hard limit on the whole chain's delay; 250 ms by default, or 500 for a method's own scores.")
    @Nullable String maxDelay;

    @Option(
            names = "--per-channel",
            description = "Find a setting for each channel, not one for all.")
    boolean perChannel;

    @Option(
            names = "--evaluations",
            paramLabel = "N",
            description =
                    "How many settings to try, 4 to 200; 70 by default, or 40 for a method's own scores.")
    @Nullable Integer evaluations;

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
        Path report = beside(".html");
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
        TuningSummary summary = new TuningSummary(tuner, tuned);
        byte[] page = TuningReport.of(tuner, tuned, summary, this::exportCommand).getBytes(UTF_8);
        keepEarlier(profile, report);
        OutputFiles.replace(out, profile);
        OutputFiles.replace(report, page);
        summary.warnings().forEach(warning -> Logger.warn("{}", warning));
        Logger.info("{}: {} {} The report is {}", out, summary.choice(), summary.verdict(), report);
    }

    /** Returns the profile's path with something else in place of ".toml". */
    private Path beside(String ending) {
        return out.resolveSibling(
                String.valueOf(out.getFileName()).replaceFirst("\\.toml$", "") + ending);
    }

    /** Copies a different profile that is in the way, and its report, to the first free name. */
    private void keepEarlier(byte[] profile, Path report) {
        try {
            if (!Files.isRegularFile(out)
                    || Files.size(out) == 0
                    || (Files.size(out) == profile.length
                            && Arrays.equals(Files.readAllBytes(out), profile))) {
                return;
            }
        } catch (IOException e) {
            throw OutputFiles.unwritable(out, e);
        }
        int number = 1;
        while (Files.exists(earlier(number, "toml")) || Files.exists(earlier(number, "html"))) {
            number++;
        }
        OutputFiles.copy(out, earlier(number, "toml"));
        if (Files.isRegularFile(report)) {
            OutputFiles.copy(report, earlier(number, "html"));
        }
        Logger.info("{} held another profile, which is kept as {}", out, earlier(number, "toml"));
    }

    private Path earlier(int number, String extension) {
        return beside("-earlier-" + number + "." + extension);
    }

    private TuningRequest request(Map<String, Object> earlier) {
        boolean searchFlags =
                Stream.of(
                                "--method",
                                "--objective",
                                "--prefer",
                                "--max-delay",
                                "--per-channel",
                                "--evaluations",
                                "--seed")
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
        TuningRequest usual = usualRequest();
        int trials = evaluations == null ? usual.evaluations() : evaluations;
        if (trials < 4 || trials > MAX_EVALUATIONS) {
            throw new InputException(
                    "--evaluations", trials + " is out of range", "give 4 to " + MAX_EVALUATIONS);
        }
        return new TuningRequest(
                method,
                usual.preference(),
                perChannel,
                maxDelay == null ? usual.maxDelayMs() : delayMs(maxDelay),
                trials,
                seed);
    }

    private TuningRequest usualRequest() {
        boolean forError =
                objective == null
                        ? preference != null || !method.hasOwnObjectives()
                        : objective == Objective.ERROR;
        if (forError && !method.isEnvelope()) {
            throw new InputException(
                    "--method",
                    method.key()
                            + " gives a signal, and only an envelope's error can be searched for",
                    "leave out --objective and --prefer");
        }
        if (!forError && (preference != null || !method.hasOwnObjectives())) {
            throw new InputException(
                    "--objective",
                    "own needs a --method that has scores of its own, and no --prefer",
                    "give hankel, cufir, ckf, vmd, wiener or graph; or leave out --objective");
        }
        return forError
                ? TuningRequest.forError(
                        method,
                        preference != null
                                ? preference
                                : maxDelay == null ? Preference.CONTROL : Preference.ACCURACY,
                        seed)
                : TuningRequest.of(method, seed);
    }

    private static double delayMs(String given) {
        String length = given.strip();
        double delayMs =
                Decimals.parse(length.replaceFirst(" *m?s$", ""))
                        * (length.matches(".*[^m]s") ? 1000 : 1);
        if (!(delayMs > 0 && delayMs <= 60_000)) {
            throw new InputException(
                    "--max-delay",
                    quote(given) + " is not a delay of up to a minute",
                    "give it as 200, 200ms or 0.2s");
        }
        return delayMs;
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

    private String exportCommand(List<Integer> chosen) {
        List<String> numbers = chosen.stream().map(String::valueOf).toList();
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
        words.addAll(
                List.of(
                        "--from",
                        out.toString(),
                        "--point",
                        String.join(",", numbers),
                        "--out",
                        beside("-point-" + String.join("-", numbers) + ".toml").toString()));
        return words.stream().map(Escaping::shell).collect(Collectors.joining(" "));
    }
}
