package dev.myogate.runtime.lab.scoring;

import dev.myogate.models.statistics.Parametric;
import dev.myogate.runtime.files.CsvTable;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.report.HtmlPage;
import dev.myogate.runtime.report.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says in words which pipeline is better and by what, and shows the scores behind that. */
public final class PipelineReport {
    public static final String TITLE = "Comparison of pipelines";

    private static final double CLEAR_P = 0.05;

    private final PipelineTables tables;

    /** The score that decides, since the others reward smoothing or doing nothing. */
    private final PipelineMetric decisive;

    /** The cases that have it. */
    private final List<PipelineScores.Case> cases;

    public PipelineReport(PipelineTables tables) {
        this.tables = tables;
        decisive = tables.denoising ? PipelineMetric.SNR : PipelineMetric.ERROR;
        cases =
                tables.cases.stream()
                        .filter(
                                each ->
                                        pipelines()
                                                .allMatch(
                                                        pipeline ->
                                                                Double.isFinite(
                                                                        each.score(
                                                                                pipeline,
                                                                                decisive))))
                        .toList();
    }

    private IntStream pipelines() {
        return IntStream.range(0, tables.pipelines.size());
    }

    private String name(int pipeline) {
        return tables.pipelines.get(pipeline) + (pipeline == 0 ? " (the control)" : "");
    }

    private double mean(int pipeline, PipelineMetric metric) {
        return Arrays.stream(
                        PipelineTables.column(
                                cases.isEmpty() ? tables.cases : cases, pipeline, metric))
                .average()
                .orElse(Double.NaN);
    }

    private double merit(double score) {
        return decisive.moreIsBetter ? score : -score;
    }

    /** Returns a sentence on the best pipeline, and one on each that is not the control. */
    public List<String> verdict() {
        if (cases.isEmpty()) {
            return List.of(
                    "No pipeline can be called best: the signals are flat, or their rate is too low for raw EMG.");
        }
        int best =
                pipelines()
                        .boxed()
                        .max(
                                Comparator.comparingDouble(
                                        pipeline -> merit(mean(pipeline, decisive))))
                        .orElseThrow();
        List<String> sentences =
                new ArrayList<>(
                        List.of(
                                "Best is "
                                        + name(best)
                                        + ", by its "
                                        + (tables.denoising
                                                ? "output SNR"
                                                : "estimated error against the true envelope")
                                        + "."));
        pipelines().skip(1).mapToObj(this::againstControl).forEach(sentences::add);
        return sentences;
    }

    private String againstControl(int pipeline) {
        double own = mean(pipeline, decisive), control = mean(0, decisive);
        long wins =
                cases.stream()
                        .filter(
                                each ->
                                        merit(each.score(pipeline, decisive))
                                                > merit(each.score(0, decisive)))
                        .count();
        boolean clear =
                Parametric.pairedT(
                                        PipelineTables.column(cases, pipeline, decisive),
                                        PipelineTables.column(cases, 0, decisive))
                                .p()
                        < CLEAR_P;
        String relation =
                !clear
                        ? "does not differ clearly from"
                        : merit(own) > merit(control) ? "is better than" : "is worse than";
        String amounts =
                tables.denoising
                        ? String.format(
                                Locale.ROOT, "its SNR is %.1f dB against %.1f dB", own, control)
                        : String.format(
                                Locale.ROOT,
                                "its error is %.1f%% against %.1f%%",
                                100 * own,
                                100 * control);
        return String.format(
                Locale.ROOT,
                "%s %s %s: %s, and it wins on %d of %d channels. It delays by %.0f ms against %.0f ms.",
                name(pipeline),
                relation,
                name(0),
                amounts,
                wins,
                cases.size(),
                mean(pipeline, PipelineMetric.DELAY),
                mean(0, PipelineMetric.DELAY));
    }

    public String html() {
        HtmlPage page = new HtmlPage(TITLE);
        verdict().forEach(page::paragraph);
        List<PipelineMetric> ordered =
                Stream.concat(Stream.of(decisive, PipelineMetric.DELAY), tables.metrics.stream())
                        .distinct()
                        .toList();
        CsvTable means =
                new CsvTable().row("pipeline", ordered.stream().map(metric -> metric.key).toList());
        pipelines()
                .forEach(
                        pipeline ->
                                means.row(
                                        name(pipeline),
                                        ordered.stream()
                                                .map(
                                                        metric ->
                                                                Numbers.toDigits(
                                                                        mean(pipeline, metric), 3))
                                                .toList()));
        page.table(means, 1);
        page.heading("What the scores mean");
        ordered.forEach(
                metric ->
                        page.paragraph(
                                metric.key
                                        + " ("
                                        + direction(metric)
                                        + "). "
                                        + metric.meaning
                                        + "."));
        page.heading("Channel by channel");
        List<Plot> plots = new ArrayList<>();
        ordered.stream()
                .filter(metric -> metric != PipelineMetric.DELAY)
                .map(this::distribution)
                .forEach(plots::add);
        plots.add(scatter(tables.metrics.get(0), tables.metrics.get(1)));
        page.plots(plots);
        page.heading("Means and tests");
        page.paragraph(
                "Each change and paired t-test is against "
                        + name(0)
                        + ". A p below 0.05 makes chance an unlikely cause.");
        page.table(tables.summary(), 0);
        page.table(tables.tests(), 0);
        page.heading("By activity");
        page.table(tables.means("activity", PipelineScores.Case::activity), 0);
        page.heading("By muscle");
        page.table(tables.means("muscle", PipelineScores.Case::muscle), 0);
        return page.html();
    }

    private static String direction(PipelineMetric metric) {
        return (metric.moreIsBetter ? "more" : "less") + " is better";
    }

    private Plot scatter(PipelineMetric across, PipelineMetric up) {
        Plot plot = new Plot(up.key + " against " + across.key, across.key, up.key, Plot.HALF);
        pipelines()
                .forEach(
                        pipeline ->
                                plot.dots(
                                        name(pipeline),
                                        PipelineTables.column(tables.cases, pipeline, across),
                                        PipelineTables.column(tables.cases, pipeline, up)));
        return plot;
    }

    private Plot distribution(PipelineMetric metric) {
        Plot plot =
                new Plot(
                        metric.key + ": " + direction(metric),
                        "percentile of channels",
                        metric.key,
                        Plot.HALF);
        int count = tables.cases.size();
        double[] percentiles =
                IntStream.range(0, count).mapToDouble(i -> 100 * (i + 0.5) / count).toArray();
        pipelines()
                .forEach(
                        pipeline ->
                                plot.dots(
                                        name(pipeline),
                                        percentiles,
                                        Arrays.stream(
                                                        PipelineTables.column(
                                                                tables.cases, pipeline, metric))
                                                .sorted()
                                                .toArray()));
        return plot;
    }
}
