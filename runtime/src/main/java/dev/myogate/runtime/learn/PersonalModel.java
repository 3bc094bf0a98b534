package dev.myogate.runtime.learn;

import static dev.myogate.drivers.support.InputException.quote;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.FeatureType;
import dev.myogate.models.learn.Algorithm;
import dev.myogate.models.learn.Training;
import dev.myogate.models.statistics.Confusion;
import dev.myogate.models.statistics.Median;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Fits a gesture model to stored {@link Takes}, with the levels of rest and of full effort. */
public final class PersonalModel {
    /** Less than this over rest is no effort that a level could be read from. */
    private static final double MIN_RANGE = 1.5;

    private static final double USABLE_RECALL = 0.85;

    private PersonalModel() {}

    /** Returns a sentence for each class that is recognised too seldom. */
    public static List<String> doubts(Confusion validation) {
        return IntStream.range(0, validation.classes().size())
                .filter(label -> validation.recall(label) < USABLE_RECALL)
                .mapToObj(
                        label ->
                                quote(validation.classes().get(label))
                                        + " was recognised only "
                                        + Math.round(100 * validation.recall(label))
                                        + "% of the time")
                .toList();
    }

    public static FittedModel fit(
            Recipe recipe,
            Algorithm algorithm,
            Path folder,
            double rateHz,
            DoubleConsumer progress) {
        ReadOptions options = ReadOptions.of(rateHz).with(ReadOptions.Switch.OTHER_SENSORS);
        List<Example> takes = LabelledIndex.read(folder.resolve(Takes.INDEX), options).examples();
        double rest = level(recipe, takes.get(0).opener().get().frames());
        double full = level(recipe, Formats.open(folder.resolve(Takes.FULL_EFFORT), options));
        if (!(full > MIN_RANGE * rest)) {
            throw new InputException(
                    folder.toString(),
                    String.format(
                            Locale.ROOT,
                            "full effort measured %.3g, which hardly differs from rest at %.3g",
                            full,
                            rest),
                    "check that the electrodes lie over the muscle, and calibrate again");
        }
        LabelledWindows windows =
                new LabelledWindows(recipe, takes, folder.toString(), 1, share -> {});
        return new FittedModel(
                new Training(algorithm, windows.rows(), 1),
                windows.metadata(Map.of("rest", rest, "full", full)),
                progress);
    }

    /** Returns the median, over windows, of the channels' mean magnitude at the model's input. */
    private static double level(Recipe recipe, FrameReader take) {
        try (take) {
            Plan plan = recipe.plan(take.format().rateHz());
            Plan.Features own = requireNonNull(plan.features());
            FeatureSet magnitude =
                    new FeatureSet(
                            List.of(FeatureType.MAV),
                            own.set().window(),
                            own.set().step(),
                            plan.rateHz());
            List<Double> levels = new ArrayList<>();
            Observer collector =
                    new Observer() {
                        @Override
                        public void window(long last, double[] row) {
                            Arrays.stream(row)
                                    .filter(Double::isFinite)
                                    .average()
                                    .ifPresent(levels::add);
                        }
                    };
            Plan.Features features = new Plan.Features(magnitude, own.input(), true);
            new Pipeline(
                            new Plan(
                                    plan.rateHz(),
                                    plan.arithmetic(),
                                    plan.maxGap(),
                                    plan.output(),
                                    features,
                                    null,
                                    null,
                                    null),
                            take.format(),
                            collector)
                    .runThrough(take);
            return Median.of(levels);
        }
    }
}
