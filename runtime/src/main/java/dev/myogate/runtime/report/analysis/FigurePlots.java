package dev.myogate.runtime.report.analysis;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.runtime.report.HtmlPage;
import dev.myogate.runtime.report.Plot;
import dev.myogate.runtime.report.analysis.AnalysisOptions.CycleStart;
import dev.myogate.runtime.report.analysis.BurstSpectra.Frequencies;
import dev.myogate.runtime.report.analysis.Findings.StretchFigures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The report's plots that need no zoom: cycles, fatigue and spectra. */
final class FigurePlots {
    private static final Plot.Size SMALL = new Plot.Size(315, 200);
    private static final int MAX_TRIALS = 4;
    private static final int MAX_DOTS = 150;
    private static final int MUSCLES_PER_SPECTRUM = 8;

    private final Findings findings;
    private final List<MeasuredMuscle> muscles;
    private final double rateHz;
    private final HtmlPage page;

    FigurePlots(Findings findings, HtmlPage page) {
        this.findings = findings;
        this.page = page;
        muscles = findings.muscles;
        rateHz = findings.plan.rateHz();
    }

    /** A few trials get a line each; without any, or with many, the whole range gets one. */
    void cycles() {
        CycleStart start = findings.options.cycles();
        if (start == null) {
            return;
        }
        page.heading("The average cycle");
        List<StretchFigures> trials =
                findings.trials.stream().filter(trial -> !trial.cycles().isEmpty()).toList();
        List<StretchFigures> shown =
                (trials.isEmpty() || trials.size() > MAX_TRIALS) ? List.of(findings.whole) : trials;
        if (shown.get(0).cycles().isEmpty()) {
            page.paragraph("There are no cycles of a usual length to average.");
            return;
        }
        page.note(
                "A cycle runs from "
                        + (start.atMarker()
                                ? "one marker " + quote(start.name())
                                : "one onset of " + start.name())
                        + " to the next. The line is the mean, and the band one standard deviation. Cycles with a fault, and those that differ from the usual length by over half, are left out.");
        double[] percent = IntStream.range(0, CycleAverage.POINTS).asDoubleStream().toArray();
        List<Plot> plots = new ArrayList<>();
        for (int i = 0; i < muscles.size(); i++) {
            Plot plot = new Plot(muscles.get(i).name, "% of the cycle", muscles.get(i).unit, SMALL);
            for (StretchFigures stretch : shown) {
                CycleAverage average = stretch.cycles().get(i);
                String name =
                        (stretch.name().isEmpty() ? "" : stretch.name() + ": ")
                                + average.count()
                                + " of "
                                + ReportPage.counted(stretch.candidates(), "cycle")
                                + (average.count() == 0
                                        ? ""
                                        : ", "
                                                + ReportPage.number(average.meanSamples() / rateHz)
                                                + " s");
                plot.band(name, percent, average.mean, average.deviation());
            }
            plots.add(plot);
        }
        page.plots(plots);
    }

    /** Shows the muscles whose median frequency has a steady trend. */
    void fatigue() {
        List<Plot> plots = new ArrayList<>();
        for (int i = 0; i < muscles.size(); i++) {
            FatigueLine line = findings.whole.muscles().get(i).fatigue();
            if (line.isSteady()) {
                plots.add(fatigue(muscles.get(i), line));
            }
        }
        if (!plots.isEmpty()) {
            page.heading("Median frequency over time");
            page.note("Of the muscles in which it has a steady trend.");
            page.plots(plots);
        }
    }

    private Plot fatigue(MeasuredMuscle muscle, FatigueLine line) {
        List<Frequencies> all = muscle.epochs;
        int count = Math.min(MAX_DOTS, all.size());
        List<Frequencies> dots =
                IntStream.range(0, count)
                        .mapToObj(i -> all.get((int) (i * (all.size() - 1L) / (count - 1))))
                        .toList();
        double[] times =
                dots.stream().mapToDouble(epoch -> FatigueLine.timeOf(epoch, rateHz)).toArray();
        double[] ends = {times[0], times[count - 1]};
        return new Plot(muscle.name, "s", "Hz", SMALL)
                .dots("", times, dots.stream().mapToDouble(Frequencies::medianHz).toArray())
                .line(
                        ReportPage.decimals(line.percentPerMinute(), 1)
                                + " %/min, r = "
                                + ReportPage.decimals(line.correlation(), 2),
                        ends,
                        new double[] {
                            line.startHz(),
                            line.startHz() + line.hzPerSecond() * (ends[1] - ends[0])
                        });
    }

    void spectrum() {
        List<MeasuredMuscle> measured =
                muscles.stream()
                        .filter(
                                muscle ->
                                        Arrays.stream(muscle.quality.decibels())
                                                .anyMatch(Double::isFinite))
                        .toList();
        List<Plot> plots = new ArrayList<>();
        for (int i = 0; i < measured.size(); i++) {
            if (i % MUSCLES_PER_SPECTRUM == 0) {
                plots.add(new Plot("", "Hz", "dB", new Plot.Size(Plot.HALF.width(), 240)));
            }
            double[] decibels = measured.get(i).quality.decibels();
            double[] hertz =
                    IntStream.rangeClosed(1, decibels.length)
                            .mapToDouble(bin -> 10 * bin)
                            .toArray();
            plots.get(plots.size() - 1).line(measured.get(i).name, hertz, decibels);
        }
        if (!plots.isEmpty()) {
            page.heading("Mean spectrum");
            page.note("Of the raw signal. A spike at 50 or 60 Hz is mains hum.");
            page.plots(plots);
        }
    }
}
