package dev.myogate.runtime.lab.scoring;

import dev.myogate.models.statistics.Friedman;
import dev.myogate.runtime.files.CsvTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** One score of several methods on the same cases, where more is better, with the tests of it. */
public final class Comparison {
    private final String measure;
    private final List<String> cases;
    private final List<String> methods = new ArrayList<>();
    private final List<double[]> scores = new ArrayList<>();

    public Comparison(String measure, List<String> cases) {
        this.measure = measure;
        this.cases = cases;
    }

    /** Adds a method. A case on which it has no score counts as 0. */
    public void add(String method, double[] byCase) {
        methods.add(method);
        scores.add(Arrays.stream(byCase).map(score -> Double.isNaN(score) ? 0 : score).toArray());
    }

    private Friedman test() {
        return new Friedman(scores.toArray(double[][]::new));
    }

    private IntStream eachMethod() {
        return IntStream.range(0, methods.size());
    }

    /** Returns a row for each method. */
    public CsvTable table() {
        Friedman test = test();
        int best =
                eachMethod().boxed().min(Comparator.comparingDouble(test::meanRank)).orElseThrow();
        CsvTable table =
                new CsvTable()
                        .row("method", measure, "lowest", "mean_rank", "nemenyi_p_against_best");
        for (int i = 0; i < methods.size(); i++) {
            DoubleSummaryStatistics summary = Arrays.stream(scores.get(i)).summaryStatistics();
            table.row(
                    methods.get(i),
                    summary.getAverage(),
                    summary.getMin(),
                    test.meanRank(i),
                    test.p(i, best));
        }
        return table;
    }

    public String verdict() {
        Friedman test = test();
        return String.format(
                Locale.ROOT,
                "Friedman's statistic is %.2f over %d cases, p = %.2g. Mean ranks differ at p < 0.05 if they are %.2f apart",
                test.statistic(),
                cases.size(),
                test.p(),
                test.criticalDifference());
    }

    /**
     * Returns the table, every score, and Nemenyi's p for every pair, by the name of their file.
     */
    public Map<String, CsvTable> files() {
        CsvTable all = new CsvTable().row("case", methods);
        for (int each : IntStream.range(0, cases.size()).toArray()) {
            all.row(cases.get(each), scores.stream().map(row -> row[each]).toList());
        }
        Friedman test = test();
        CsvTable pairs = new CsvTable().row("method", methods);
        eachMethod()
                .forEach(
                        one ->
                                pairs.row(
                                        methods.get(one),
                                        eachMethod()
                                                .mapToObj(other -> test.p(one, other))
                                                .toList()));
        return Map.of("summary.csv", table(), "scores.csv", all, "nemenyi.csv", pairs);
    }
}
