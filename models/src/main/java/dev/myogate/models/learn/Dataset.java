package dev.myogate.models.learn;

import dev.myogate.models.model.Classifier;
import dev.myogate.models.statistics.Confusion;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Labelled feature rows, each with the recording that it came from. Past its capacity it keeps an
 * even, seeded sample of all that were added, so memory is bounded however long the recordings are.
 */
public final class Dataset {
    private static final float[] NO_TARGETS = {};

    /** One window. Its features are never changed once it is in a dataset. */
    static final class Row {
        final float[] features;
        final int label;
        final int phase;
        final int recording;

        /** What a regressor should give; empty for a row of a class. */
        float[] targets = NO_TARGETS;

        Row(float[] features, int label, int phase, int recording) {
            this.phase = phase;
            this.features = features;
            this.label = label;
            this.recording = recording;
        }
    }

    private final int width;
    private final List<String> classes;
    private final int capacity;
    private final Random random;
    private final List<Row> rows = new ArrayList<>();
    private long offered;

    public Dataset(int width, List<String> classes, int capacity, long seed) {
        this.width = width;
        this.classes = List.copyOf(classes);
        this.capacity = capacity;
        random = new Random(seed);
    }

    /** Adds a row, unless one of its features is missing or too large for a float. */
    public void add(double[] features, int label, int recording) {
        add(features, label, 0, recording);
    }

    /** Adds a row of one of a class's phases, each of which is a cluster of its own. */
    public void add(double[] features, int label, int phase, int recording) {
        add(features, label, phase, recording, NO_TARGETS);
    }

    /** Adds a row for a regressor, with a value for each of the names. */
    public void add(double[] features, float[] targets) {
        add(features, 0, 0, 0, targets);
    }

    private void add(double[] features, int label, int phase, int recording, float[] targets) {
        float[] narrowed = new float[width];
        for (int i = 0; i < width; i++) {
            narrowed[i] = (float) features[i];
            if (!Float.isFinite(narrowed[i])) {
                return;
            }
        }
        long slot = offered < capacity ? offered : (long) (random.nextDouble() * (offered + 1));
        offered++;
        Row row = new Row(narrowed, label, phase, recording);
        row.targets = targets;
        if (slot == rows.size() && slot < capacity) {
            rows.add(row);
        } else if (slot < capacity) {
            rows.set((int) slot, row);
        }
    }

    public int width() {
        return width;
    }

    public List<String> classes() {
        return classes;
    }

    public int size() {
        return rows.size();
    }

    public long count(int label) {
        return rows.stream().filter(row -> row.label == label).count();
    }

    List<Row> rows() {
        return rows;
    }

    /** Returns the rows of some recordings. */
    public Dataset of(IntPredicate recordings) {
        return with(width, rows.stream().filter(row -> recordings.test(row.recording)));
    }

    /** Returns about so many rows at most, with the classes in proportion and none left out. */
    Dataset sample(int most, long seed) {
        if (size() <= most) {
            return this;
        }
        List<Row> shuffled = new ArrayList<>(rows);
        Collections.shuffle(shuffled, new Random(seed));
        return with(
                width,
                IntStream.range(0, classes.size())
                        .boxed()
                        .flatMap(
                                label ->
                                        shuffled.stream()
                                                .filter(row -> row.label == label)
                                                .limit(1 + count(label) * most / size())));
    }

    private Dataset with(int newWidth, Stream<Row> chosen) {
        Dataset part = new Dataset(newWidth, classes, 0, 0);
        chosen.forEach(part.rows::add);
        return part;
    }

    /** Returns all rows in one array, one after another. */
    float[] matrix() {
        FloatBuffer matrix = FloatBuffer.allocate(size() * width);
        rows.forEach(row -> matrix.put(row.features));
        return matrix.array();
    }

    float[] labels() {
        float[] labels = new float[size()];
        for (int i = 0; i < labels.length; i++) {
            labels[i] = rows.get(i).label;
        }
        return labels;
    }

    /** Returns how a model with these classes does on the rows. */
    public Confusion score(Classifier model) {
        Confusion confusion = new Confusion(classes);
        double[] features = new double[width];
        double[] scores = new double[model.scoreCount()];
        for (Row row : rows) {
            Arrays.setAll(features, i -> row.features[i]);
            confusion.add(row.label, model.evaluate(features, scores));
        }
        return confusion;
    }
}
