package dev.myogate.runtime.learn;

import static dev.myogate.drivers.support.InputException.quote;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.models.learn.Dataset;
import dev.myogate.models.learn.Regression;
import dev.myogate.models.statistics.Median;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.learn.HoldMixer.SteadyPiece;
import dev.myogate.runtime.learn.Movements.Movement;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Fits a regressor to cues. Along its axis, a gesture's value is its effort: its level over rest,
 * as a share of that of its full effort or else of its usual hold. Rest, releases and other
 * gestures give 0.
 */
public final class AxisModel {
    /** A little past 1, so that a hold that wavers still gives 1. */
    private static final double MOST = 1.2;

    private static final double UNSURE_SECONDS = 0.8;
    private static final int MAX_ROWS = 400_000;

    /** Some 80 MB of samples are kept for mixing. */
    private static final long MAX_KEPT_VALUES = 5_000_000;

    private final Recipe recipe;
    private final List<ControlAxis> axes;
    private final LabelledWindows windows;
    private final Map<String, Double> fulls = new HashMap<>();
    private final double rest;
    private final Dataset data;
    private final long seed;
    private long kept;

    /** {@code windows} are those of the examples, which must have cues and one rate. */
    public AxisModel(
            Recipe recipe,
            List<Example> examples,
            LabelledWindows windows,
            List<ControlAxis> axes,
            long seed) {
        this.recipe = recipe;
        this.axes = axes;
        this.windows = windows;
        this.seed = seed;
        data =
                new Dataset(
                        windows.rows().width(),
                        axes.stream().map(ControlAxis::name).toList(),
                        Math.min(MAX_ROWS, 20_000_000 / windows.rows().width()),
                        seed);
        Plan plan = recipe.plan(windows.rateHz());
        List<Movements> movements =
                examples.stream().map(example -> new Movements(plan, example)).toList();
        ControlAxis.gestures(axes).forEach(gesture -> fulls.put(gesture, full(gesture, movements)));
        rest =
                Median.of(
                        movements.stream()
                                .map(each -> each.restLevel)
                                .filter(Double::isFinite)
                                .toList());
        HoldMixer mixer = null;
        for (int i = 0; i < examples.size(); i++) {
            try (FrameReader frames = examples.get(i).opener().get().frames()) {
                mixer = mixer == null ? new HoldMixer(plan, frames.format(), seed) : mixer;
                read(frames, targets(movements.get(i)), mixer);
            }
        }
        requireNonNull(mixer).addTo(data);
    }

    private static double full(String gesture, List<Movements> recordings) {
        List<Double> usual = new ArrayList<>(), full = new ArrayList<>();
        for (Movements recording : recordings) {
            recording.all().stream()
                    .filter(movement -> movement.cue().label().equals(gesture))
                    .forEach(
                            movement ->
                                    (movement.cue().full() ? full : usual).add(movement.level()));
        }
        double level = Median.of(full.isEmpty() ? usual : full);
        if (!(level > 0)) {
            throw new InputException(
                    "--axes",
                    "there is no cue for " + quote(gesture),
                    "name gestures that labels.csv has");
        }
        return level;
    }

    /** Returns each window's values; none where the hand may or may not have let go. */
    private List<float[]> targets(Movements movements) {
        List<float[]> targets =
                new ArrayList<>(Collections.nCopies(movements.ends.length, new float[axes.size()]));
        for (Movement movement : movements.all()) {
            String gesture = movement.cue().label();
            int ended = movements.after(movement.cue().offset()),
                    letGo = movements.after(movement.cue().offset() + UNSURE_SECONDS);
            Double full = fulls.get(gesture);
            for (int i = movements.after(movement.start()); full != null && i < letGo; i++) {
                // A gesture may differ from rest more in its pattern than in its level.
                double zero = Math.min(rest, full / 2);
                double effort =
                        Math.max(0, Math.min(MOST, (movements.levels[i] - zero) / (full - zero)));
                float[] values = new float[i < ended ? axes.size() : 0];
                for (int axis = 0; axis < values.length; axis++) {
                    values[axis] = (float) (axes.get(axis).direction(gesture) * effort);
                }
                targets.set(i, values);
            }
        }
        return targets;
    }

    private void read(FrameReader frames, List<float[]> targets, HoldMixer mixer) {
        StreamFormat format = frames.format();
        List<double[]> piece = new ArrayList<>();
        List<float[]> values = new ArrayList<>();
        Iterator<float[]> next = targets.iterator();
        Pipeline pipeline =
                new Pipeline(
                        recipe.plan(format.rateHz()),
                        format,
                        new Observer() {
                            @Override
                            public void window(long last, double[] row) {
                                float[] own = next.next();
                                values.add(own);
                                if (own.length > 0) {
                                    data.add(row, own);
                                }
                            }
                        });
        for (double[] frame = new double[format.width()]; frames.read(frame); ) {
            pipeline.frame(frame);
            piece.add(frame.clone());
            if (piece.size() == mixer.length()) {
                pipeline.flush();
                keepIfSteady(piece, values, mixer);
                piece.clear();
                values.clear();
            }
        }
        pipeline.finish();
    }

    private void keepIfSteady(List<double[]> piece, List<float[]> values, HoldMixer mixer) {
        float[] mean = new float[axes.size()];
        for (float[] each : values) {
            for (int axis = 0; axis < mean.length; axis++) {
                if (each.length == 0
                        || Math.signum(each[axis]) != Math.signum(values.get(0)[axis])) {
                    return;
                }
                mean[axis] += each[axis] / values.size();
            }
        }
        kept += (long) piece.size() * piece.get(0).length;
        if (!values.isEmpty() && kept <= MAX_KEPT_VALUES) {
            mixer.add(new SteadyPiece(List.copyOf(piece), mean));
        }
    }

    public byte[] fit() {
        return Regression.fit(
                data, seed, ModelFile.forValues(windows.recipeMetadata(), data.classes()));
    }
}
