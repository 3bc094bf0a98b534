package dev.myogate.runtime.lab.tuning;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.models.optimise.Front;
import dev.myogate.models.optimise.Trial;
import dev.myogate.runtime.config.Profile;
import dev.myogate.runtime.files.CsvTable;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Step;
import dev.myogate.runtime.report.HtmlPage;
import dev.myogate.runtime.report.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The page that goes beside a profile: the result in words and pictures first, and then the search.
 */
public final class TuningReport {
    private static final int MAX_SHOWN_CHANNELS = 8;
    private static final double SHOWN_SECONDS = 6;

    /** What is shown comes from this much of the first recording. */
    private static final double SEARCHED_SECONDS = 60;

    private static final Plot.Size WIDE = new Plot.Size(Plot.STRIP.width(), 260);

    private final Tuner tuner;
    private final TunedChain tuned;
    private final TuningSummary summary;
    private final LoadedRecording raw;
    private final double rateHz;
    private final boolean envelope;
    private final HtmlPage page;

    private TuningReport(Tuner tuner, TunedChain tuned, TuningSummary summary) {
        this.tuner = tuner;
        this.tuned = tuned;
        this.summary = summary;
        rateHz = tuned.recordings().get(0).format().rateHz();
        raw = tuned.recordings().get(0).first((int) (SEARCHED_SECONDS * rateHz));
        envelope = tuned.request().method().isEnvelope();
        page = new HtmlPage(envelope ? "Your tuned envelope" : "Your tuned denoiser");
    }

    /** {@code command} gives the command that exports some points, one for each setting. */
    public static String of(
            Tuner tuner,
            TunedChain tuned,
            TuningSummary summary,
            Function<List<Integer>, String> command) {
        TuningReport report = new TuningReport(tuner, tuned, summary);
        report.opening();
        report.signal();
        report.page.heading("Other choices");
        report.page.paragraph(
                "Each row below is a profile that you can have without tuning again, scored exactly as it would be exported. The marked row is this one. Put a row's number in both places here:");
        report.page.code(
                command.apply(
                        tuned.searches().stream().map(search -> search.chosen() + 1).toList()));
        IntStream.range(0, tuned.searches().size()).forEach(report::search);
        report.stages();
        return report.page.html();
    }

    private void opening() {
        page.paragraph(summary.choice() + " " + summary.reason());
        page.paragraph(summary.verdict());
        summary.warnings().forEach(page::paragraph);
        if (envelope) {
            page.paragraph(
                    "Error is the RMS distance from the true envelope, as a share of that envelope, at the best gain; less is better. A recording's true envelope is unknown, so the error is measured on a signal made from your own contractions and rest, whose envelope is known. It ranks envelopes well, but is only a guide to the error itself.");
        }
    }

    private LoadedRecording aligned(List<Map<String, Object>> chain) {
        List<Step> steps = Profile.steps(chain, rateHz);
        Step last = steps.get(steps.size() - 1);
        int delay = (int) Math.round(Step.delayTo(last));
        return raw.through(last, Arithmetic.FIXED).map(late -> WholeRecord.advanced(late, delay));
    }

    private void signal() {
        page.heading("On your own signal");
        page.paragraph(
                "Tuned on "
                        + String.join(
                                ", ",
                                tuned.recordings().stream().map(LoadedRecording::name).toList())
                        + ". Each line has its delay taken out."
                        + (raw.format().width() > MAX_SHOWN_CHANNELS
                                ? " The first " + MAX_SHOWN_CHANNELS + " channels are shown."
                                : ""));
        Map<String, LoadedRecording> lines = new LinkedHashMap<>();
        LoadedRecording cleaned = aligned(TuningSignal.CLEANING);
        if (envelope) {
            for (StandardEnvelope standard : StandardEnvelope.values()) {
                lines.put(
                        standard.title,
                        aligned(tuned.request().method().chain(List.of(standard.table))));
            }
        }
        LoadedRecording ours = aligned(tuned.chain());
        for (int channel = 0;
                channel < Math.min(MAX_SHOWN_CHANNELS, raw.format().width());
                channel++) {
            Channel shown = raw.format().channels().get(channel);
            int start = Liveliest.start(cleaned.channel(channel), rateHz, SHOWN_SECONDS);
            double[] signal = shown(cleaned.channel(channel), start);
            Plot plot = new Plot(shown.name(), "s", shown.unit(), WIDE);
            plot.backdrop(
                    envelope ? "rectified signal" : "band-pass alone",
                    times(start),
                    envelope ? Arrays.stream(signal).map(Math::abs).toArray() : signal);
            for (Map.Entry<String, LoadedRecording> line : lines.entrySet()) {
                plot.line(
                        line.getKey(),
                        times(start),
                        shown(line.getValue().channel(channel), start));
            }
            page.plots(
                    List.of(
                            plot.mainLine(
                                    "tuned", times(start), shown(ours.channel(channel), start))));
        }
    }

    private double[] shown(double[] trace, int start) {
        return Arrays.copyOfRange(
                trace, start, (int) Math.min(trace.length, start + SHOWN_SECONDS * rateHz));
    }

    private double[] times(int start) {
        return IntStream.range(start, (int) Math.min(raw.length(), start + SHOWN_SECONDS * rateHz))
                .mapToDouble(i -> i / rateHz)
                .toArray();
    }

    private void search(int index) {
        Search search = tuned.searches().get(index);
        List<ExportedPoint> points = tuner.exportedFront(tuned, index);
        if (!search.channel().equals("*")) {
            page.heading("For " + search.channel());
        }
        page.plots(List.of(front(search, points), hypervolume(search)));
        CsvTable table = new CsvTable();
        if (tuned.request().isForError()) {
            table.row("point", "delay, ms", "error, %", "chain");
        } else {
            table.row("point", "delay_ms", search.objectives(), search.parameters());
        }
        for (int i = 0; i < points.size(); i++) {
            ExportedPoint point = points.get(i);
            if (tuned.request().isForError()) {
                table.row(
                        i + 1,
                        Numbers.toDigits(point.delayMs(), 3),
                        Numbers.toDigits(errorPercent(point), 3),
                        summary.describe(point.stages()));
            } else {
                table.row(i + 1, point.delayMs(), point.scores(), search.front().get(i).values());
            }
        }
        page.table(table, search.chosen() + 1);
    }

    private static double errorPercent(ExportedPoint point) {
        return 100 * ErrorProblem.cost(point.scores().get(0));
    }

    private Plot front(Search search, List<ExportedPoint> points) {
        boolean forError = tuned.request().isForError();
        double[] x =
                points.stream()
                        .mapToDouble(point -> forError ? point.delayMs() : point.scores().get(0))
                        .toArray();
        double[] y =
                points.stream()
                        .mapToDouble(
                                point -> forError ? errorPercent(point) : point.scores().get(1))
                        .toArray();
        Plot plot =
                forError
                        ? new Plot(
                                "Pareto front: lower and further left is better",
                                "delay, ms",
                                "estimated error, %",
                                Plot.HALF)
                        : new Plot(
                                "Pareto front: more of each is better",
                                search.objectives().get(0),
                                search.objectives().get(1),
                                Plot.HALF);
        plot.dots("front", x, y)
                .rings(
                        "chosen",
                        new double[] {x[search.chosen()]},
                        new double[] {y[search.chosen()]});
        if (forError && tuned.searches().size() == 1) {
            for (StandardEnvelope standard : StandardEnvelope.values()) {
                plot.dots(
                        standard.title,
                        new double[] {summary.delayMsOf(standard)},
                        new double[] {100 * summary.errorOf(standard)});
            }
        }
        return plot;
    }

    private static Plot hypervolume(Search search) {
        double[] reference = new Front(search.trials()).reference();
        int[] counts = IntStream.rangeClosed(1, search.trials().size()).toArray();
        long failed = search.trials().stream().filter(Trial::failed).count();
        return new Plot(
                        "The optimiser's progress"
                                + (failed > 0 ? "; " + failed + " trials failed" : ""),
                        "trials",
                        "hypervolume",
                        Plot.HALF)
                .line(
                        "",
                        Arrays.stream(counts).asDoubleStream().toArray(),
                        Arrays.stream(counts)
                                .mapToDouble(
                                        count ->
                                                new Front(search.trials().subList(0, count))
                                                        .hypervolume(reference))
                                .toArray());
    }

    private void stages() {
        LoadedRecording first = raw.only(0);
        int start =
                Liveliest.start(aligned(TuningSignal.CLEANING).channel(0), rateHz, SHOWN_SECONDS);
        Channel shown = first.format().channels().get(0);
        List<Plot> plots =
                new ArrayList<>(
                        List.of(
                                new Plot("source", "s", shown.unit(), Plot.STRIP)
                                        .line("", times(start), shown(first.channel(0), start))));
        LoadedRecording needed = raw.first((int) (start + (SHOWN_SECONDS + 1) * rateHz));
        for (Step step : tuned.steps()) {
            plots.add(
                    new Plot(step.type(), "s", shown.unit(), Plot.STRIP)
                            .line(
                                    "",
                                    times(start),
                                    shown(
                                            needed.through(step, Arithmetic.FIXED).channel(0),
                                            start)));
        }
        page.heading(shown.name() + " at each stage");
        page.paragraph(
                "Fixed point differs from floating point by "
                        + tuned.fixedPointError()
                        + " of the signal.");
        page.plots(plots);
    }
}
