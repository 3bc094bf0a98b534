package dev.myogate.runtime.lab.scoring;

import dev.myogate.models.learn.Algorithm;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.learn.Example;
import dev.myogate.runtime.learn.LabelledWindows;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * The activation paper's study: five algorithms, on WAMP, on eigenvalues and on both. Each
 * recording is scored by a model whose search and fit never saw it.
 */
public final class ClassifierStudy {
    private static final String RECIPE =
            """
            stage = [{type = "bandpass", low = 5}, {type = "notch"}, {type = "rms", window = "150 ms"}]
            features = {use = [USE], window = "200 ms", step = "100 ms"}
            """;

    private static final String DETECTOR =
            "detector = {on_threshold = 0.5, off_threshold = 0.5, min_on = '200 ms', min_off = 0}";

    private static final List<Algorithm> ALGORITHMS =
            List.of(
                    Algorithm.MLP,
                    Algorithm.SVM,
                    Algorithm.EXTRATREES,
                    Algorithm.XGBOOST,
                    Algorithm.LIGHTGBM);

    private static final List<List<String>> FEATURES =
            List.of(List.of("wamp"), List.of("wcm"), List.of("wamp", "wcm"));

    private ClassifierStudy() {}

    public static Comparison run(
            List<Example> examples, String origin, long seed, DoubleConsumer progress) {
        ALGORITHMS.forEach(Algorithm::requireLibrary);
        Comparison comparison = new Comparison("f1", examples.stream().map(Example::name).toList());
        int done = 0;
        for (List<String> use : FEATURES) {
            Config config =
                    Config.parse(
                            RECIPE.replace("USE", "'" + String.join("', '", use) + "'"),
                            "the paper's recipe");
            LabelledWindows windows =
                    new LabelledWindows(
                            new Recipe(config, Task.ACTIVATION),
                            examples,
                            origin,
                            seed,
                            share -> {});
            for (Algorithm algorithm : ALGORITHMS) {
                progress.accept((double) done++ / (FEATURES.size() * ALGORITHMS.size()));
                double[] f1 = new double[examples.size()];
                HeldOut.forEachFold(
                        windows,
                        algorithm,
                        origin,
                        seed,
                        (model, recordings) -> {
                            Config detector =
                                    Config.parse(DETECTOR, "the paper's recipe").withModel(model);
                            IntStream.range(0, f1.length)
                                    .filter(recordings)
                                    .forEach(
                                            i ->
                                                    f1[i] =
                                                            ActivationScore.of(
                                                                            detector,
                                                                            examples.get(i))
                                                                    .f1());
                        });
                comparison.add(algorithm.key() + " on " + String.join(" and ", use), f1);
            }
        }
        return comparison;
    }
}
