package dev.myogate.models.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Labelled feature rows. Past its capacity it keeps an even, seeded sample of all that were added,
 * so memory is bounded however long the recordings are.
 */
public final class Dataset {
    private final int width;
    private final int capacity;
    private final Random random;
    private final List<float[]> rows = new ArrayList<>();
    private long offered;

    public Dataset(int width, int capacity, long seed) {
        this.width = width;
        this.capacity = capacity;
        random = new Random(seed);
    }

    public void add(double[] features, int label) {
        long slot = offered < capacity ? offered : (long) (random.nextDouble() * (offered + 1));
        offered++;
        if (slot >= capacity) {
            return;
        }
        if (slot == rows.size()) {
            rows.add(new float[width + 1]);
        }
        float[] row = rows.get((int) slot);
        for (int i = 0; i < width; i++) {
            row[i] = (float) features[i];
        }
        row[width] = label;
    }

    public int width() {
        return width;
    }

    public int size() {
        return rows.size();
    }

    public long count(int label) {
        return rows.stream().filter(row -> row[width] == label).count();
    }

    /** Returns a row: its features, then its label. */
    float[] row(int index) {
        return rows.get(index);
    }
}
