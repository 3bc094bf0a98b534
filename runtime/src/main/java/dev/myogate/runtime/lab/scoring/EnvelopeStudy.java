package dev.myogate.runtime.lab.scoring;

import static dev.myogate.drivers.support.InputException.quote;
import static java.util.Objects.requireNonNull;

import dev.myogate.models.learn.Algorithm;
import dev.myogate.models.statistics.Confusion;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.learn.Example;
import dev.myogate.runtime.learn.LabelledWindows;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;

/**
 * The envelope paper's study: a quadratic SVM on classic features, after each of its six filters.
 * Each subject has models of their own. The cases are the subjects, or the folds of a single one.
 */
public final class EnvelopeStudy {
    private static final String RECIPE =
            """
            stage = [{type = "bandpass"}, {type = "hilbert"}, {FILTER}]
            [features]
            use = ["iemg", "mav", "rms", "wl", "std", "zc", "ssc", "mnf", "mdf"]
            window = "250 ms"
            step = "125 ms"
            """;

    private static final List<Map.Entry<String, String>> FILTERS =
            List.of(
                    Map.entry("ufir", "type = 'cufir', horizon = '70 ms', psi = 0"),
                    Map.entry("kf", "type = 'ckf', psi = 0"),
                    Map.entry("hinf", "type = 'chinf', psi = 0"),
                    Map.entry("cufir", "type = 'cufir', horizon = '70 ms'"),
                    Map.entry("ckf", "type = 'ckf'"),
                    Map.entry("chinf", "type = 'chinf'"));

    private EnvelopeStudy() {}

    public static Comparison run(
            List<Example> examples, String origin, long seed, DoubleConsumer progress) {
        Algorithm.SVM_QUADRATIC.requireLibrary();
        Map<String, List<Example>> bySubject =
                examples.stream()
                        .collect(
                                Collectors.groupingBy(
                                        Example::subject, TreeMap::new, Collectors.toList()));
        Comparison comparison = null;
        int done = 0;
        for (Map.Entry<String, String> filter : FILTERS) {
            Recipe recipe =
                    new Recipe(
                            Config.parse(
                                    RECIPE.replace("FILTER", filter.getValue()),
                                    "the paper's recipe"),
                            Task.GESTURE);
            Map<String, Double> accuracies = new LinkedHashMap<>();
            for (Map.Entry<String, List<Example>> subject : bySubject.entrySet()) {
                progress.accept((double) done++ / (FILTERS.size() * bySubject.size()));
                String place =
                        subject.getKey().isEmpty()
                                ? origin
                                : origin + ": subject " + quote(subject.getKey());
                List<Confusion> byFold =
                        byFold(
                                new LabelledWindows(
                                        recipe, subject.getValue(), place, seed, share -> {}),
                                place,
                                seed);
                if (bySubject.size() > 1) {
                    accuracies.put(subject.getKey(), 100 * Confusion.sum(byFold).accuracy());
                } else {
                    byFold.forEach(
                            fold ->
                                    accuracies.put(
                                            "fold " + (accuracies.size() + 1),
                                            100 * fold.accuracy()));
                }
            }
            comparison =
                    comparison == null
                            ? new Comparison("accuracy", List.copyOf(accuracies.keySet()))
                            : comparison;
            comparison.add(
                    filter.getKey(),
                    accuracies.values().stream().mapToDouble(Double::doubleValue).toArray());
        }
        return requireNonNull(comparison);
    }

    private static List<Confusion> byFold(LabelledWindows windows, String origin, long seed) {
        List<Confusion> byFold = new ArrayList<>();
        HeldOut.forEachFold(
                windows,
                Algorithm.SVM_QUADRATIC,
                origin,
                seed,
                (model, held) -> byFold.add(windows.rows().of(held).score(model.classifier())));
        return byFold;
    }
}
