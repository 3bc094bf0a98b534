package dev.myogate.runtime.cli;

import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.report.analysis.Analysis;
import dev.myogate.runtime.report.analysis.AnalysisBatch;
import dev.myogate.runtime.report.analysis.AnalysisBatch.BatchFailure;
import dev.myogate.runtime.report.analysis.AnalysisBatch.BatchListener;
import dev.myogate.runtime.report.analysis.AnalysisInput;
import dev.myogate.runtime.report.analysis.AnalysisOptions;
import dev.myogate.runtime.report.analysis.AnalysisOptions.AnalysisSwitch;
import dev.myogate.runtime.report.analysis.AnalysisOptions.CycleStart;
import dev.myogate.runtime.report.analysis.AnalysisOptions.MusclePair;
import dev.myogate.runtime.report.analysis.AnalysisResult;
import dev.myogate.runtime.report.analysis.ReferenceLevels;
import dev.myogate.runtime.report.analysis.TimeLimits;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "process",
        description = {
            "Turn recordings into signals, bursts, a summary and a report.",
            "Without a config it uses the default chain and the shipped detector."
        },
        footer = {
            "%nExample:",
            "  myogate process walk.csv --rate 1000 --out results",
            "  myogate process P01/*.edf --zero-phase --mvc P01-max.edf --out results"
        })
final class ProcessCommand implements Callable<Integer> {
    /** With more, the closing line gives the least and the most activations. */
    private static final int MAX_NAMED_CHANNELS = 32;

    @Mixin RecordingOptions recording;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = RecordingOptions.FILE_HELP)
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder for the results. Several files get a folder each inside it.")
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

    @Option(
            names = "--zero-phase",
            description = "Run filters forwards and backwards and centre windows, so nothing lags.")
    boolean zeroPhase;

    @Option(
            names = "--mvc",
            paramLabel = "FILE",
            description =
                    "Give the signal in percent of each channel's highest value in this recording. Repeat it for the highest of several.")
    List<Path> maximal = new ArrayList<>();

    @Option(
            names = "--trials",
            description = "Take each trial in a gateway's folder or run as a recording of its own.")
    boolean trials;

    @Option(
            names = "--own-mvc",
            description =
                    "Give each trial in percent of its participant's maximal contractions in the study.")
    boolean ownMaximal;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "Begin at so many seconds, or at a clock time such as 23:30.")
    String from = "";

    @Option(names = "--to", paramLabel = "TIME", description = "End at such a time.")
    String to = "";

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "When the recording began, such as 2025-03-14T22:30:00.")
    String start = "";

    @Option(
            names = "--cycle-marker",
            paramLabel = "TEXT",
            description = "Average over the cycles from each marker with this text to the next.")
    @Nullable String cycleMarker;

    @Option(
            names = "--cycle-onset",
            paramLabel = "CHANNEL",
            description = "Average over the cycles from each onset of this channel to the next.")
    @Nullable String cycleOnset;

    @Option(
            names = "--pair",
            paramLabel = "A,B",
            description = "Measure the co-contraction of two channels. Repeat it for more pairs.")
    List<String> pairs = new ArrayList<>();

    @Option(
            names = "--no-signal",
            description = "Leave out signal.csv, which is by far the largest.")
    boolean noSignal;

    @Override
    public Integer call() throws InterruptedException {
        AnalysisOptions options = options();
        if (ownMaximal && !maximal.isEmpty()) {
            throw new InputException(
                    "--own-mvc", "--mvc already says what counts as 100%", "give one of them");
        }
        StudyInputs study = new StudyInputs(recording);
        List<AnalysisInput> inputs = inputs(study);
        List<Path> folders = inputs.size() == 1 ? List.of() : AnalysisBatch.folders(inputs, out);
        AnalysisBatch.requireApart(out, folders, maximal);
        ReferenceLevels reference =
                maximal.stream()
                        .map(
                                file ->
                                        ReferenceLevels.measure(
                                                FileRun.input(file, recording), options, out))
                        .reduce(ReferenceLevels::orHigher)
                        .orElse(null);
        if (reference != null) {
            inputs = inputs.stream().map(input -> input.relativeTo(reference)).toList();
        }
        if (ownMaximal) {
            inputs =
                    inputs.stream().map(input -> study.relativeToOwn(input, options, out)).toList();
        }
        if (inputs.size() > 1) {
            return processAll(inputs, options);
        }
        AnalysisResult result;
        try (Progress progress = new Progress("processing")) {
            result = Analysis.run(inputs.get(0), options, out, progress);
        }
        tell(inputs.get(0), result, out);
        return 0;
    }

    /** Returns the recordings that the arguments stand for. */
    private List<AnalysisInput> inputs(StudyInputs study) {
        List<Path> paths =
                trials
                        ? files.stream().flatMap(file -> study.trialsIn(file).stream()).toList()
                        : files;
        if (!start.isEmpty() && paths.size() > 1) {
            throw new InputException(
                    "--start",
                    "it is the time of one recording, and there are " + paths.size(),
                    "process them one at a time");
        }
        ZonedDateTime began =
                start.isEmpty()
                        ? null
                        : TimeLimits.dateAndTime("--start", start, ZoneId.systemDefault());
        return paths.stream().distinct().map(file -> study.input(file).startingAt(began)).toList();
    }

    private AnalysisOptions options() {
        Set<AnalysisSwitch> switches = EnumSet.noneOf(AnalysisSwitch.class);
        Map.of(
                        AnalysisSwitch.ZERO_PHASE, zeroPhase,
                        AnalysisSwitch.WHOLE_FILE_FLOOR, wholeFileFloor,
                        AnalysisSwitch.DECISIONS, model != null,
                        AnalysisSwitch.NO_SIGNAL, noSignal)
                .forEach((each, on) -> switches.addAll(on ? Set.of(each) : Set.of()));
        return new AnalysisOptions(
                this::config,
                arithmetic,
                switches,
                new TimeLimits(from, to),
                cycles(),
                pairs.stream().map(ProcessCommand::pair).toList());
    }

    private Config config(String recordingName) {
        Config given =
                configFile == null ? Config.defaults(recordingName) : Config.load(configFile);
        return model == null ? given : given.withModel(ModelFile.load(model));
    }

    private @Nullable CycleStart cycles() {
        if (cycleMarker != null && cycleOnset != null) {
            throw new InputException(
                    "--cycle-onset",
                    "--cycle-marker already says what begins a cycle",
                    "give one of them");
        }
        if (cycleMarker != null) {
            return new CycleStart(true, cycleMarker);
        }
        return cycleOnset == null ? null : new CycleStart(false, cycleOnset);
    }

    private static MusclePair pair(String text) {
        List<String> names = Stream.of(text.split(",", -1)).map(String::strip).toList();
        if (names.size() != 2 || names.get(0).equals(names.get(1))) {
            throw new InputException(
                    "--pair",
                    quote(text) + " does not name two channels",
                    "write it as biceps,triceps");
        }
        return new MusclePair(names.get(0), names.get(1));
    }

    private int processAll(List<AnalysisInput> inputs, AnalysisOptions options)
            throws InterruptedException {
        // A mistake in the config is told once, and not for every file.
        config(inputs.get(0).name());
        List<BatchFailure> failures;
        try (Progress progress = new Progress("processing")) {
            BatchListener listener =
                    new BatchListener() {
                        @Override
                        public void done(AnalysisInput input, AnalysisResult result, Path folder) {
                            tell(input, result, folder);
                        }

                        @Override
                        public void progress(double share) {
                            progress.accept(share);
                        }
                    };
            failures = new AnalysisBatch(inputs, options, listener).into(out);
        }
        int done = inputs.size() - failures.size();
        Logger.info(
                "{} of {} processed{}{}",
                done,
                Plural.count(inputs.size(), "recording"),
                done == 0 ? "" : "; their summary is " + out.resolve("summary.csv"),
                failures.isEmpty()
                        ? ""
                        : "; the others are in " + out.resolve(AnalysisBatch.FAILED));
        if (failures.isEmpty()) {
            return 0;
        }
        return failures.stream().allMatch(BatchFailure::isMistake) ? Main.MISTAKE : Main.FAILED;
    }

    private static void tell(AnalysisInput input, AnalysisResult result, Path folder) {
        Logger.info(
                "{}: {} s of {} at {} Hz, {}; results are in {}",
                InputException.printable(input.name()),
                plain(result.seconds()),
                Plural.count(result.channels().size(), "channel"),
                plain(result.rateHz()),
                activations(result.channels(), result.activations()),
                folder);
    }

    static String activations(List<String> channels, List<Integer> counts) {
        if (counts.isEmpty()) {
            return "no [detector]";
        }
        String total = Plural.count(counts.stream().mapToInt(count -> count).sum(), "activation");
        if (counts.size() == 1) {
            return total;
        }
        if (counts.size() > MAX_NAMED_CHANNELS) {
            return total
                    + " ("
                    + Collections.min(counts)
                    + " to "
                    + Collections.max(counts)
                    + " a channel)";
        }
        return IntStream.range(0, counts.size())
                .mapToObj(i -> InputException.printable(channels.get(i)) + " " + counts.get(i))
                .collect(Collectors.joining(", ", total + " (", ")"));
    }
}
