package dev.myogate.runtime.learn;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.features.JointRow;
import dev.myogate.models.learn.Dataset;
import dev.myogate.models.model.Limits;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The labelled rows of features that a recipe makes of recordings. */
public final class LabelledWindows {
    private static final List<String> ACTIVATION_CLASSES = List.of("rest", "active");
    private static final int MAX_ROWS = 1_500_000;
    private static final int MAX_VALUES = 40_000_000;
    private static final int MIN_ROWS_PER_CLASS = 20;

    private final Recipe recipe;
    private final List<String> classes;
    private final long seed;
    private final int room;
    private @Nullable Dataset data;
    private double minRateHz = Double.POSITIVE_INFINITY;
    private double maxRateHz;

    /**
     * Reads the examples. A row's recording is its example's place in the list.
     *
     * @param origin where they came from, for a message
     */
    public LabelledWindows(
            Recipe recipe,
            List<Example> examples,
            String origin,
            long seed,
            DoubleConsumer progress) {
        this(recipe, examples, origin, seed, progress, 1);
    }

    /** Keeps {@code room} times as many rows as a gateway has memory for. */
    public LabelledWindows(
            Recipe recipe,
            List<Example> examples,
            String origin,
            long seed,
            DoubleConsumer progress,
            int room) {
        this.room = room;
        this.recipe = recipe;
        this.seed = seed;
        classes =
                recipe.task() == Task.ACTIVATION
                        ? ACTIVATION_CLASSES
                        : examples.stream().map(Example::gesture).distinct().sorted().toList();
        if (classes.size() < 2 || classes.size() > Limits.MAX_CLASSES) {
            throw new InputException(
                    origin,
                    "the number of different labels is " + classes.size(),
                    "give recordings of 2 to " + Limits.MAX_CLASSES + " gestures, rest among them");
        }
        for (int i = 0; i < examples.size(); i++) {
            progress.accept((double) i / examples.size());
            add(examples.get(i), i);
        }
        requireEveryClass(origin);
    }

    private void add(Example example, int recording) {
        Example.Opened opened = example.opener().get();
        try (FrameReader frames = opened.frames()) {
            double rateHz = frames.format().rateHz();
            Plan plan = recipe.plan(rateHz);
            Plan.Features features = requireNonNull(plan.features());
            Dataset rows = dataset(features, frames.format().width(), example);
            minRateHz = Math.min(minRateHz, rateHz);
            maxRateHz = Math.max(maxRateHz, rateHz);
            long lag = lag(features);
            int gesture = classes.indexOf(example.gesture());
            Observer collector =
                    new Observer() {
                        @Override
                        public void features(long last, int channel, double[] row) {
                            rows.add(
                                    row,
                                    opened.truth().isActive(channel, Math.max(0, last - lag))
                                            ? 1
                                            : 0,
                                    recording);
                        }

                        @Override
                        public void window(long last, double[] row) {
                            rows.add(row, gesture, recording);
                        }
                    };
            new Pipeline(plan, frames.format(), collector).runThrough(frames);
        }
    }

    /** A row tells of the middle of its window, except that the activity features tell of now. */
    private static long lag(Plan.Features features) {
        return features.set().followsFloor()
                ? 0
                : Math.round(features.set().window() / 2.0 + Step.delayTo(features.input()));
    }

    private Dataset dataset(Plan.Features features, int channels, Example example) {
        int width =
                features.joint()
                        ? JointRow.width(features.set(), channels)
                        : features.set().width();
        if (data == null) {
            data = new Dataset(width, classes, room * Math.min(MAX_ROWS, MAX_VALUES / width), seed);
        } else if (data.width() != width) {
            throw new InputException(
                    example.name(),
                    "its number of channels, "
                            + channels
                            + ", differs from that of the recordings before it",
                    "name the channels that all have with --channels");
        }
        return data;
    }

    private void requireEveryClass(String origin) {
        for (int label = 0; label < classes.size(); label++) {
            long count = data == null ? 0 : data.count(label);
            if (count < MIN_ROWS_PER_CLASS) {
                throw new InputException(
                        origin,
                        "only "
                                + count
                                + " windows are labelled "
                                + classes.get(label)
                                + ", and "
                                + MIN_ROWS_PER_CLASS
                                + " are needed",
                        recipe.task() == Task.GESTURE
                                ? "record it for longer, or correct the label"
                                : "give recordings with both rest and activity, under the same file names in the index and in labels.csv");
            }
        }
    }

    public Dataset rows() {
        return requireNonNull(data);
    }

    /** Returns what a model fitted to these rows must carry. */
    public Map<String, String> metadata(Map<String, Object> effort) {
        return recipe.metadata(minRateHz, maxRateHz, effort);
    }
}
