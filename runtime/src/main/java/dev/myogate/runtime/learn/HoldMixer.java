package dev.myogate.runtime.learn;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.models.learn.Dataset;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Makes movements that were never cued: a hold at a lower effort, and two holds at once. Each is a
 * weighted sum of recorded stretches, since the signals of muscles add.
 */
final class HoldMixer {
    /**
     * A steady stretch of a recording.
     *
     * @param values what a regressor should give for it
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record SteadyPiece(List<double[]> frames, float[] values) {}

    private static final int MIXTURES = 1200;
    private static final int ROWS_EACH = 4;
    private static final double SETTLE_SECONDS = 0.1;
    private static final double LEAST_WEIGHT = 0.15;

    private final Plan plan;
    private final StreamFormat format;
    private final Random random;
    private final int settled;
    private final int length;
    private final List<SteadyPiece> holds = new ArrayList<>();
    private final List<SteadyPiece> rests = new ArrayList<>();

    HoldMixer(Plan plan, StreamFormat format, long seed) {
        this.plan = plan;
        this.format = format;
        random = new Random(seed);
        FeatureSet set = requireNonNull(plan.features()).set();
        settled = set.window() + (int) (SETTLE_SECONDS * plan.rateHz());
        length = settled + ROWS_EACH * set.step();
    }

    /** Returns the samples that a piece must have. */
    int length() {
        return length;
    }

    void add(SteadyPiece piece) {
        if (piece.frames().stream()
                .allMatch(frame -> Arrays.stream(frame).allMatch(StreamFormat::isMeasured))) {
            (direction(piece) < 0 ? rests : holds).add(piece);
        }
    }

    /** Returns the axis along which a piece moves, or -1. */
    private static int direction(SteadyPiece piece) {
        return IntStream.range(0, piece.values().length)
                .filter(axis -> piece.values()[axis] != 0)
                .findFirst()
                .orElse(-1);
    }

    void addTo(Dataset data) {
        if (holds.isEmpty() || rests.isEmpty()) {
            return;
        }
        List<float[]> targets = new ArrayList<>();
        Pipeline pipeline =
                new Pipeline(
                        plan,
                        format,
                        new Observer() {
                            @Override
                            public void window(long last, double[] row) {
                                if (last % length >= settled) {
                                    data.add(row, targets.get((int) (last / length)));
                                }
                            }
                        });
        // Releases and other gestures have no value either, and the quieter half is free of them.
        rests.sort(Comparator.comparingDouble(HoldMixer::roughness));
        rests.subList((rests.size() + 1) / 2, rests.size()).clear();
        double[] offsets = new double[format.width()];
        Arrays.setAll(
                offsets,
                channel ->
                        rests.stream()
                                .flatMap(rest -> rest.frames().stream())
                                .mapToDouble(frame -> frame[channel])
                                .average()
                                .orElseThrow());
        for (int i = 0; i < MIXTURES; i++) {
            mix(offsets, targets, pipeline);
        }
        pipeline.finish();
    }

    private void mix(double[] offsets, List<float[]> targets, Pipeline pipeline) {
        SteadyPiece first = any(holds), second = any(holds), rest = any(rests);
        double a = weight(), b = direction(first) == direction(second) ? 0 : weight();
        // The holds bring some resting noise with them.
        double r = Math.sqrt(Math.max(0, 1 - a * a - b * b));
        float[] values = new float[first.values().length];
        for (int axis = 0; axis < values.length; axis++) {
            values[axis] = (float) (a * first.values()[axis] + b * second.values()[axis]);
        }
        targets.add(values);
        double[] frame = new double[offsets.length];
        for (int i = 0; i < length; i++) {
            double[] x = first.frames().get(i),
                    y = second.frames().get(i),
                    z = rest.frames().get(i);
            Arrays.setAll(
                    frame,
                    c ->
                            offsets[c]
                                    + a * (x[c] - offsets[c])
                                    + b * (y[c] - offsets[c])
                                    + r * (z[c] - offsets[c]));
            pipeline.frame(frame);
        }
    }

    private static double roughness(SteadyPiece piece) {
        double sum = 0;
        for (int i = 1; i < piece.frames().size(); i++) {
            for (int channel = 0; channel < piece.frames().get(i).length; channel++) {
                sum +=
                        Math.abs(
                                piece.frames().get(i)[channel]
                                        - piece.frames().get(i - 1)[channel]);
            }
        }
        return sum;
    }

    private SteadyPiece any(List<SteadyPiece> pieces) {
        return pieces.get(random.nextInt(pieces.size()));
    }

    private double weight() {
        return LEAST_WEIGHT + (1 - LEAST_WEIGHT) * random.nextDouble();
    }
}
