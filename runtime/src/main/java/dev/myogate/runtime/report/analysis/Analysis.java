package dev.myogate.runtime.report.analysis;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Observers;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.record.ResultFiles;
import dev.myogate.runtime.report.analysis.AnalysisOptions.AnalysisSwitch;
import dev.myogate.runtime.report.analysis.AnalysisOptions.CycleStart;
import dev.myogate.runtime.report.analysis.AnalysisOptions.MusclePair;
import dev.myogate.runtime.report.analysis.Landmarks.Landmark;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Turns one recording into tables and a report in a folder. It runs on the caller's thread. */
public final class Analysis {
    public static final String REPORT = "report.html";

    /** Every file that it may write or delete. */
    static final List<String> NAMES =
            Stream.concat(
                            ResultFiles.NAMES.stream(),
                            Stream.of(
                                    REPORT,
                                    ResultTables.BURSTS,
                                    ResultTables.SUMMARY,
                                    ResultTables.HOURS,
                                    ResultTables.CYCLES,
                                    ResultTables.PAIRS))
                    .toList();

    private static final int MAX_WARNINGS = 8;
    private static final int MAX_LISTED = 12;

    private final AnalysisInput input;
    private final AnalysisOptions options;
    private final RecordingPass pass;
    private final StreamFormat format;
    private final Plan plan;
    private final SampleSpan range;
    private final Landmarks landmarks;
    private final RunLog log;
    private final Outline rawOutline;
    private final Outline outputOutline;

    /** Each channel's level of 100%, or NaN. */
    private final double[] references;

    /** Refuses whatever is wrong with the request, before anything is written. */
    private Analysis(
            AnalysisInput input, AnalysisOptions options, Config config, RecordingPass pass) {
        this.input = input;
        this.options = options;
        this.pass = pass;
        format = pass.format();
        plan = options.plan(config, format);
        range = options.limits().in(input.name(), pass.clock(), pass.samples(), format.rateHz());
        landmarks = Landmarks.of(input, pass.summary(), range);
        ReferenceLevels levels = input.reference();
        references =
                levels == null
                        ? format.channels().stream().mapToDouble(channel -> Double.NaN).toArray()
                        : levels.of(input, format);
        log = new RunLog(plan, format, range);
        rawOutline = new Outline(format.width(), range);
        outputOutline = new Outline(format.width(), range);
        requireFloor();
        requireCycles(options.cycles());
        for (MusclePair pair : options.pairs()) {
            requireChannel("--pair", pair.first());
            requireChannel("--pair", pair.second());
        }
    }

    /**
     * Writes a recording's results. Earlier ones are replaced only once the new ones are whole.
     *
     * @param progress takes the share that is done
     */
    public static AnalysisResult run(
            AnalysisInput input, AnalysisOptions options, Path folder, DoubleConsumer progress) {
        Config config = options.configs().apply(input.name());
        NAMES.forEach(name -> OutputFiles.requireApart(folder.resolve(name), input.file()));
        try (RecordingPass pass = new RecordingPass(input, config)) {
            return new Analysis(input, options, config, pass).into(folder, progress);
        }
    }

    private void requireFloor() {
        Plan.Features features = plan.features();
        if (options.has(AnalysisSwitch.WHOLE_FILE_FLOOR)
                && (features == null || !features.set().followsFloor())) {
            throw new InputException(
                    "--whole-file-floor",
                    "this detector has no noise floor",
                    "leave the flag out, or use the shipped detector");
        }
    }

    private void requireCycles(@Nullable CycleStart start) {
        if (start == null) {
            return;
        }
        List<String> texts = landmarks.markers().stream().map(Landmark::text).toList();
        if (!start.atMarker()) {
            requireChannel("--cycle-onset", start.name());
            if (plan.detection() == null) {
                throw new InputException(
                        "--cycle-onset",
                        "the config finds no onsets",
                        "add a [detector] table to it");
            }
        } else if (Collections.frequency(texts, start.name()) < 2) {
            throw new InputException(
                    input.name(),
                    "a cycle needs two markers " + quote(start.name()) + ", and it has fewer",
                    texts.isEmpty()
                            ? "it has no markers at all, so use --cycle-onset CHANNEL"
                            : "choose from " + listed(texts));
        }
    }

    private void requireChannel(String flag, String name) {
        if (!format.names().contains(name)) {
            throw new InputException(
                    input.name(),
                    "it has no channel " + quote(name) + " for " + flag,
                    "choose from " + listed(format.names()));
        }
    }

    private static String listed(List<String> names) {
        return names.stream()
                .distinct()
                .limit(MAX_LISTED)
                .map(InputException::quote)
                .collect(Collectors.joining(", "));
    }

    private AnalysisResult into(Path folder, DoubleConsumer progress) {
        Plan.Detection detection = plan.detection();
        if (detection != null && !detection.assumed().isEmpty()) {
            Logger.info("{}", detection.assumed());
        }
        List<String> classes =
                (!options.has(AnalysisSwitch.DECISIONS)
                                || detection == null
                                || detection.task() instanceof Plan.Values)
                        ? List.of()
                        : detection.classifier().classes();
        OutputFiles.createFolder(folder);
        try (ResultFiles files =
                new ResultFiles(folder, format, classes, !options.has(AnalysisSwitch.NO_SIGNAL))) {
            Findings findings = measure(folder, files, progress);
            ResultTables tables = new ResultTables(findings, references);
            tables.bursts().write(files.start(ResultTables.BURSTS));
            List<ResultTable> summaries = tables.summaries();
            summaries.stream()
                    .filter(table -> !table.rows().isEmpty())
                    .forEach(table -> table.write(files.start(table.name())));
            String plots = new PlotData(findings, format, log).json(rawOutline, outputOutline);
            files.start(REPORT).line().append(new ReportPage(findings, pass, log).html(plots));
            files.publish();
            summaries.stream()
                    .filter(table -> table.rows().isEmpty())
                    .forEach(table -> table.withdraw(folder));
            log.cautions().stream().limit(MAX_WARNINGS).forEach(each -> each.log(input.name()));
            if (options.cycles() != null && findings.whole.cycles().isEmpty()) {
                new Caution(
                                "there are no cycles of a usual length to average",
                                "choose what begins a cycle once in each")
                        .log(input.name());
            }
            return new AnalysisResult(findings, log.isJoint(), summaries);
        }
    }

    private Findings measure(Path folder, ResultFiles files, DoubleConsumer progress) {
        boolean spectral =
                plan.detection() != null
                        && ChainWords.isRaw(plan)
                        && format.rateHz() >= BurstSpectra.MIN_RATE_HZ;
        try (SignalSpool output = new SignalSpool(folder, format.width(), range);
                SignalSpool clean = new SignalSpool(folder, format.width(), range)) {
            pass.run(
                    plan,
                    range,
                    new Observers(new FirstLook(), files, log, output),
                    options.has(AnalysisSwitch.WHOLE_FILE_FLOOR) ? pass.quietestRest(plan) : null,
                    pipeline -> {
                        if (spectral) {
                            pipeline.watch(ChainWords.cleanest(plan), clean);
                        }
                    },
                    progress);
            BurstSpectra spectra = spectral ? new BurstSpectra(clean, format.rateHz()) : null;
            List<MeasuredMuscle> muscles = new ArrayList<>();
            for (Channel channel : format.channels()) {
                String unit =
                        input.reference() == null ? ChainWords.unit(plan, channel.unit()) : "%MVC";
                muscles.add(
                        new MeasuredMuscle(
                                muscles.size(), channel.name(), unit, plan, log, output, spectra));
            }
            return new Findings(input, pass.clock(), options, plan, range, landmarks, muscles);
        }
    }

    /** Turns the output into percent, in place and before the other observers, and outlines it. */
    private final class FirstLook implements Observer {
        @Override
        public void frame(long index, double[] values) {
            rawOutline.add(index, values);
        }

        @Override
        public void signal(long first, double[][] block, int frames) {
            for (int channel = 0; input.reference() != null && channel < block.length; channel++) {
                for (int i = 0; i < frames; i++) {
                    block[channel][i] = 100 * block[channel][i] / references[channel];
                }
            }
            outputOutline.add(first, block, frames);
        }
    }
}
