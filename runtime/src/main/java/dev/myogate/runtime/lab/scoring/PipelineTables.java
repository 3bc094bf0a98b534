package dev.myogate.runtime.lab.scoring;

import dev.myogate.kernels.math.Vectors;
import dev.myogate.models.statistics.Friedman;
import dev.myogate.models.statistics.Parametric;
import dev.myogate.runtime.files.CsvTable;
import dev.myogate.runtime.report.HtmlPage;
import dev.myogate.runtime.report.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The tables, tests and plots of {@link PipelineScores}. The first pipeline is the control. */
public final class PipelineTables {
    private final List<String> pipelines;
    private final List<String> metrics;
    private final List<PipelineScores.Case> cases;
    private final boolean denoising;

    public PipelineTables(PipelineScores scores) {
        pipelines = scores.pipelines();
        metrics = scores.metrics();
        cases = scores.cases();
        denoising = scores.isDenoising();
    }

    private static double[] column(List<PipelineScores.Case> some, int pipeline, int metric) {
        return some.stream().mapToDouble(each -> each.scores().get(pipeline).get(metric)).toArray();
    }

    /** Returns the means over all cases. */
    public CsvTable summary() {
        return means("cases", each -> "all");
    }

    private CsvTable means(String heading, Function<PipelineScores.Case, String> group) {
        CsvTable table =
                new CsvTable()
                        .row(
                                heading,
                                "count",
                                "metric",
                                "pipeline",
                                "mean",
                                "sd",
                                "change_percent",
                                "paired_t_p");
        cases.stream()
                .collect(Collectors.groupingBy(group, TreeMap::new, Collectors.toList()))
                .forEach(
                        (name, some) -> {
                            for (int metric = 0; metric < metrics.size(); metric++) {
                                double[] control = column(some, 0, metric);
                                double base = Vectors.mean(control, control.length);
                                for (int pipeline = 0; pipeline < pipelines.size(); pipeline++) {
                                    double[] own = column(some, pipeline, metric);
                                    double mean = Vectors.mean(own, own.length);
                                    table.row(
                                            name,
                                            own.length,
                                            metrics.get(metric),
                                            pipelines.get(pipeline),
                                            mean,
                                            Parametric.deviation(own),
                                            100 * (mean - base) / Math.abs(base),
                                            Parametric.pairedT(own, control).p());
                                }
                            }
                        });
        return table;
    }

    private CsvTable tests() {
        CsvTable table = new CsvTable().row("test", "of", "statistic", "p");
        for (int metric : IntStream.range(0, metrics.size()).toArray()) {
            List<double[]> columns =
                    IntStream.range(0, pipelines.size())
                            .mapToObj(pipeline -> column(cases, pipeline, metric))
                            .toList();
            if (columns.stream().flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN)) {
                Friedman friedman = new Friedman(columns.toArray(double[][]::new));
                Parametric.Result anova = Parametric.anova(columns);
                table.row("friedman", metrics.get(metric), friedman.statistic(), friedman.p());
                table.row("anova", metrics.get(metric), anova.statistic(), anova.p());
            }
        }
        for (int pipeline = 0; !denoising && pipeline < pipelines.size(); pipeline++) {
            Parametric.Result r =
                    Parametric.correlation(column(cases, pipeline, 0), column(cases, pipeline, 1));
            table.row("pearson_snr_ssim", pipelines.get(pipeline), r.statistic(), r.p());
        }
        return table;
    }

    private CsvTable everyScore() {
        CsvTable table = new CsvTable().row("file", "muscle", "activity", "pipeline", metrics);
        for (PipelineScores.Case each : cases) {
            IntStream.range(0, pipelines.size())
                    .forEach(
                            i ->
                                    table.row(
                                            each.file(),
                                            each.muscle(),
                                            each.activity(),
                                            pipelines.get(i),
                                            each.scores().get(i)));
        }
        return table;
    }

    /** Returns every table, by the name of its file. */
    public Map<String, CsvTable> files() {
        return Map.of(
                "summary.csv", summary(),
                "muscles.csv", means("muscle", PipelineScores.Case::muscle),
                "activities.csv", means("activity", PipelineScores.Case::activity),
                "tests.csv", tests(),
                "scores.csv", everyScore());
    }

    public String html() {
        HtmlPage page = new HtmlPage("Comparison of pipelines");
        List<Plot> plots =
                new ArrayList<>(List.of(new Plot("", metrics.get(0), metrics.get(1), Plot.HALF)));
        for (int pipeline = 0; pipeline < pipelines.size(); pipeline++) {
            plots.get(0)
                    .dots(
                            pipelines.get(pipeline),
                            column(cases, pipeline, 0),
                            column(cases, pipeline, 1));
        }
        IntStream.range(0, metrics.size()).mapToObj(this::distribution).forEach(plots::add);
        page.plots(plots);
        page.table(summary(), 0);
        page.heading("Tests");
        page.table(tests(), 0);
        page.heading("By activity");
        page.table(means("activity", PipelineScores.Case::activity), 0);
        page.heading("By muscle");
        page.table(means("muscle", PipelineScores.Case::muscle), 0);
        return page.html();
    }

    private Plot distribution(int metric) {
        Plot plot = new Plot("", "percentile of channels", metrics.get(metric), Plot.HALF);
        double[] percentiles =
                IntStream.range(0, cases.size())
                        .mapToDouble(i -> 100 * (i + 0.5) / cases.size())
                        .toArray();
        for (int pipeline = 0; pipeline < pipelines.size(); pipeline++) {
            plot.dots(
                    pipelines.get(pipeline),
                    percentiles,
                    Arrays.stream(column(cases, pipeline, metric)).sorted().toArray());
        }
        return plot;
    }
}
