package dev.myogate.models.learn;

import dev.myogate.models.formats.ModelFormats;
import dev.myogate.models.model.Classifier;
import dev.myogate.models.onnx.OnnxReader;
import dev.myogate.models.onnx.OnnxWriter;
import dev.myogate.models.statistics.Confusion;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Chooses an algorithm's settings by cross-validation, and fits it to all the rows. */
public final class Training {
    /**
     * The settings with the best mean recall.
     *
     * @param byFold how they did on each fold; empty if the recordings allow no folds
     */
    public record Choice(Hyperparameters settings, List<Confusion> byFold) {}

    private static final int MAX_SEARCH_ROWS = 20_000;

    private final Learner learner;
    private final Dataset data;
    private final long seed;

    public Training(Algorithm algorithm, Dataset data, long seed) {
        learner = algorithm.learner();
        this.data = data;
        this.seed = seed;
    }

    public Hyperparameters defaults() {
        return learner.grid().get(0);
    }

    /** Tries the grid on every core. The result does not depend on how many there are. */
    public Choice search(DoubleConsumer progress) {
        Folds folds = new Folds(data, seed);
        List<Hyperparameters> grid = learner.grid();
        List<Dataset> taught = new ArrayList<>(), tested = new ArrayList<>();
        for (int fold : IntStream.range(0, folds.count()).toArray()) {
            Dataset others = data.of(recording -> !folds.holds(fold, recording));
            if (IntStream.range(0, data.classes().size())
                    .allMatch(label -> others.count(label) > 0)) {
                taught.add(others.sample(Math.min(MAX_SEARCH_ROWS, learner.maxRows() / 2), seed));
                tested.add(
                        data.of(recording -> folds.holds(fold, recording))
                                .sample(MAX_SEARCH_ROWS, seed));
            }
        }
        Choice best = new Choice(defaults(), List.of());
        double bestRecall = -1;
        for (int point = 0; point < grid.size() && !taught.isEmpty(); point++) {
            progress.accept((double) point / grid.size());
            Hyperparameters settings = grid.get(point);
            List<Confusion> byFold =
                    IntStream.range(0, taught.size())
                            .parallel()
                            .mapToObj(
                                    fold ->
                                            tested.get(fold)
                                                    .score(trial(taught.get(fold), settings)))
                            .toList();
            double recall = Confusion.sum(byFold).meanRecall();
            if (recall > bestRecall) {
                bestRecall = recall;
                best = new Choice(settings, byFold);
            }
        }
        return best;
    }

    private Classifier trial(Dataset rows, Hyperparameters settings) {
        return OnnxReader.read(
                learner.fitForLabels(rows, settings, seed, graph()).finish(Map.of()));
    }

    /** Returns an ONNX file, which is known to be within the limits of the reader. */
    public byte[] fit(Hyperparameters settings, Map<String, String> metadata) {
        byte[] file =
                learner.fit(data.sample(learner.maxRows(), seed), settings, seed, graph())
                        .finish(metadata);
        ModelFormats.read(file);
        return file;
    }

    private OnnxWriter graph() {
        return new OnnxWriter(data.width(), data.classes());
    }
}
