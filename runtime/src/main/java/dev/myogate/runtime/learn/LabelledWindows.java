package dev.myogate.runtime.learn;

import static dev.myogate.drivers.support.InputException.quote;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.JointRow;
import dev.myogate.models.learn.Clusters;
import dev.myogate.models.learn.Dataset;
import dev.myogate.models.model.Limits;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import dev.myogate.runtime.settings.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The labelled rows of features that a recipe makes of recordings. */
public final class LabelledWindows {
    private static final List<String> ACTIVATION_CLASSES = List.of("rest", "active");
    private static final int MAX_ROWS = 1_500_000;
    private static final int MAX_VALUES = 40_000_000;

    /** These are all kept, in order. */
    private static final int MAX_CUED_ROWS = 200_000;

    private static final int MIN_ROWS_PER_CLASS = 20;

    private final Recipe recipe;
    private final List<String> classes;
    private final long seed;
    private final int room;
    private final CuedLabels cued;
    private final EffortLevels efforts = new EffortLevels();
    private @Nullable Dataset data;
    private int channels;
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
        this(recipe, classesOf(recipe, examples, origin), seed, room);
        read(examples, progress);
        requireEveryClass(classes, origin);
    }

    /** Reads examples of some of a model's gestures. */
    LabelledWindows(Recipe recipe, List<String> classes, List<Example> examples, String origin) {
        this(recipe, classes, 1, 1);
        List<String> shown = gesturesOf(examples);
        for (String gesture : shown) {
            if (!classes.contains(gesture)) {
                throw new InputException(
                        origin,
                        "the model has no class " + quote(gesture),
                        Spelling.remedy(gesture, classes));
            }
        }
        read(examples, share -> {});
        requireEveryClass(shown, origin);
    }

    private LabelledWindows(Recipe recipe, List<String> classes, long seed, int room) {
        this.recipe = recipe;
        this.classes = classes;
        this.seed = seed;
        this.room = room;
        cued = new CuedLabels(classes);
    }

    private static List<String> gesturesOf(List<Example> examples) {
        return examples.stream()
                .flatMap(
                        example ->
                                example.cues() == null
                                        ? Stream.of(example.gesture())
                                        : Stream.concat(
                                                Stream.of(Cue.REST),
                                                example.cues().stream().map(CueSpan::label)))
                .distinct()
                .sorted()
                .toList();
    }

    private static List<String> classesOf(Recipe recipe, List<Example> examples, String origin) {
        List<String> classes =
                recipe.task() == Task.ACTIVATION ? ACTIVATION_CLASSES : gesturesOf(examples);
        if (classes.size() < 2 || classes.size() > Limits.MAX_CLASSES) {
            throw new InputException(
                    origin,
                    "the number of different labels is " + classes.size(),
                    "give recordings of 2 to " + Limits.MAX_CLASSES + " gestures, rest among them");
        }
        return classes;
    }

    private void read(List<Example> examples, DoubleConsumer progress) {
        for (int i = 0; i < examples.size(); i++) {
            progress.accept((double) i / examples.size());
            add(examples.get(i), i);
        }
        if (data != null && cued.size() > 0) {
            cued.addTo(data, emptyDataset(data.width()));
        }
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
            List<double[]> unlabelled = new ArrayList<>();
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
                            if (example.cues() == null) {
                                rows.add(row, gesture, recording);
                            } else {
                                requireRoom(cued.size() + unlabelled.size(), row.length, example);
                                unlabelled.add(row.clone());
                            }
                        }
                    };
            new Pipeline(plan, frames.format(), collector).runThrough(frames);
            if (example.cues() != null) {
                Movements movements = new Movements(plan, example);
                cued.add(unlabelled, movements);
                efforts.add(movements);
            }
        }
    }

    private static void requireRoom(int rows, int width, Example example) {
        int most = Math.min(MAX_CUED_ROWS, MAX_VALUES / 4 / width);
        if (rows >= most) {
            throw new InputException(
                    example.name(),
                    "the recordings with cues hold more than " + most + " windows",
                    "give fewer or shorter ones; three cues of each gesture are enough");
        }
    }

    private Dataset emptyDataset(int width) {
        return new Dataset(width, classes, room * Math.min(MAX_ROWS, MAX_VALUES / width), seed);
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
            data = emptyDataset(width);
            this.channels = channels;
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

    private void requireEveryClass(List<String> wanted, String origin) {
        for (String name : wanted) {
            long count = data == null ? 0 : data.count(classes.indexOf(name));
            if (count < MIN_ROWS_PER_CLASS) {
                throw new InputException(
                        origin,
                        "only "
                                + count
                                + " windows are labelled "
                                + name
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

    FeatureSet features() {
        return requireNonNull(recipe.plan(minRateHz).features()).set();
    }

    /** Returns the one rate of all its recordings. */
    double rateHz() {
        if (minRateHz != maxRateHz) {
            throw new InputException(
                    "--axes", "the recordings differ in rate", "give recordings of one rate");
        }
        return minRateHz;
    }

    int channels() {
        return channels;
    }

    /** Returns what a model fitted to some of these rows must carry. */
    public Map<String, String> recipeMetadata() {
        return recipe.metadata(minRateHz, maxRateHz, efforts.table());
    }

    /** Returns that for all of them, with the clusters by which a gesture model rejects. */
    public Map<String, String> metadata() {
        return (recipe.task() == Task.GESTURE && rows().width() <= Clusters.MAX_FEATURES)
                ? ModelFile.withClusters(recipeMetadata(), Clusters.of(rows()))
                : recipeMetadata();
    }
}
