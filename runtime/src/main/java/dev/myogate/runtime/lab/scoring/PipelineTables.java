package dev.myogate.runtime.lab.scoring;

import dev.myogate.kernels.math.Vectors;
import dev.myogate.models.statistics.Friedman;
import dev.myogate.models.statistics.Parametric;
import dev.myogate.runtime.files.CsvTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The tables and tests of {@link PipelineScores}. The first pipeline is the control. */
public final class PipelineTables {
    final List<String> pipelines;
    final List<PipelineMetric> metrics;
    final List<PipelineScores.Case> cases;
    final boolean denoising;

    public PipelineTables(PipelineScores scores) {
        pipelines = scores.pipelines();
        metrics = scores.metrics();
        cases = scores.cases();
        denoising = scores.isDenoising();
    }

    static double[] column(List<PipelineScores.Case> some, int pipeline, PipelineMetric metric) {
        return some.stream().mapToDouble(each -> each.score(pipeline, metric)).toArray();
    }

    /** Returns the means over all cases. */
    public CsvTable summary() {
        return means("cases", each -> "all");
    }

    CsvTable means(String heading, Function<PipelineScores.Case, String> group) {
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
                        (name, some) ->
                                metrics.forEach(metric -> addMeans(table, name, some, metric)));
        return table;
    }

    private void addMeans(
            CsvTable table, String name, List<PipelineScores.Case> some, PipelineMetric metric) {
        double[] control = column(some, 0, metric);
        double base = Vectors.mean(control, control.length);
        for (int pipeline = 0; pipeline < pipelines.size(); pipeline++) {
            double[] own = column(some, pipeline, metric);
            double mean = Vectors.mean(own, own.length);
            table.row(
                    name,
                    own.length,
                    metric.key,
                    pipelines.get(pipeline),
                    mean,
                    Parametric.deviation(own),
                    100 * (mean - base) / Math.abs(base),
                    Parametric.pairedT(own, control).p());
        }
    }

    CsvTable tests() {
        CsvTable table = new CsvTable().row("test", "of", "statistic", "p");
        for (PipelineMetric metric : metrics) {
            List<double[]> columns =
                    IntStream.range(0, pipelines.size())
                            .mapToObj(pipeline -> column(cases, pipeline, metric))
                            .toList();
            if (metric != PipelineMetric.DELAY
                    && columns.stream().flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN)) {
                Friedman friedman = new Friedman(columns.toArray(double[][]::new));
                Parametric.Result anova = Parametric.anova(columns);
                table.row("friedman", metric.key, friedman.statistic(), friedman.p());
                table.row("anova", metric.key, anova.statistic(), anova.p());
            }
        }
        for (int pipeline = 0; !denoising && pipeline < pipelines.size(); pipeline++) {
            Parametric.Result r =
                    Parametric.correlation(
                            column(cases, pipeline, PipelineMetric.SMOOTHNESS),
                            column(cases, pipeline, PipelineMetric.SSIM));
            table.row("pearson_snr_ssim", pipelines.get(pipeline), r.statistic(), r.p());
        }
        return table;
    }

    private CsvTable everyScore(Predicate<PipelineMetric> wanted) {
        List<PipelineMetric> columns = metrics.stream().filter(wanted).toList();
        CsvTable table =
                new CsvTable()
                        .row(
                                "file",
                                "muscle",
                                "activity",
                                "pipeline",
                                columns.stream().map(metric -> metric.key).toList());
        for (PipelineScores.Case each : cases) {
            for (int pipeline : IntStream.range(0, pipelines.size()).toArray()) {
                table.row(
                        each.file(),
                        each.muscle(),
                        each.activity(),
                        pipelines.get(pipeline),
                        columns.stream().map(metric -> each.score(pipeline, metric)).toList());
            }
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
                "scores.csv", everyScore(PipelineMetric::isInScores),
                "errors.csv", everyScore(metric -> !metric.isInScores()));
    }
}
