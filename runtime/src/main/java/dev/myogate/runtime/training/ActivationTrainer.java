package dev.myogate.runtime.training;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.FrameReader;
import dev.myogate.drivers.InputException;
import dev.myogate.models.onnx.OnnxWriter;
import dev.myogate.models.train.Dataset;
import dev.myogate.models.train.MlpTrainer;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.pipeline.EventKind;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Fits a small network that tells rest from activity on one channel, as an ONNX file. */
public final class ActivationTrainer {
    private static final List<String> CLASSES = List.of("rest", "active");
    private static final List<Integer> HIDDEN = List.of(24, 12);
    private static final int MAX_ROWS = 1_500_000;
    private static final int MIN_ROWS_PER_CLASS = 20;

    private final Config config;
    private final long seed;
    private @Nullable Dataset data;
    private double minRateHz = Double.POSITIVE_INFINITY;
    private double maxRateHz;

    public ActivationTrainer(Config config, long seed) {
        this.config = config;
        this.seed = seed;
    }

    /** Runs a recording through the config's stages and features, and keeps its rows. */
    public void add(Example example) {
        Example.Opened opened = example.opener().get();
        try (FrameReader frames = opened.frames()) {
            double rateHz = frames.format().rateHz();
            Plan plan = config.trainingPlan(rateHz);
            Dataset rows =
                    data != null
                            ? data
                            : new Dataset(
                                    requireNonNull(plan.features()).set().width(), MAX_ROWS, seed);
            data = rows;
            minRateHz = Math.min(minRateHz, rateHz);
            maxRateHz = Math.max(maxRateHz, rateHz);
            Observer collector =
                    new Observer() {
                        @Override
                        public void event(
                                EventKind kind, int channel, long at, long decided, double value) {}

                        @Override
                        public void features(long last, int channel, double[] row) {
                            rows.add(row, opened.truth().isActive(channel, last) ? 1 : 0);
                        }
                    };
            new Pipeline(plan, frames.format(), collector).runThrough(frames);
        }
    }

    /**
     * Returns the model's file.
     *
     * @param origin where the examples came from, for a message
     */
    public byte[] fit(String origin) {
        for (int label = 0; label < CLASSES.size(); label++) {
            long count = data == null ? 0 : data.count(label);
            if (count < MIN_ROWS_PER_CLASS) {
                throw new InputException(
                        origin,
                        "only "
                                + count
                                + " windows are labelled "
                                + CLASSES.get(label)
                                + ", and "
                                + MIN_ROWS_PER_CLASS
                                + " are needed",
                        "give recordings with both rest and activity, under the same file names in the index and in labels.csv");
            }
        }
        Dataset rows = requireNonNull(data);
        Logger.info(
                "fitting to {} windows, {}% of them active",
                rows.size(), 100 * rows.count(1) / rows.size());
        return OnnxWriter.write(
                MlpTrainer.fit(rows, CLASSES.size(), HIDDEN, seed),
                CLASSES,
                ModelFile.metadata(config.describeTraining(minRateHz), minRateHz, maxRateHz));
    }
}
