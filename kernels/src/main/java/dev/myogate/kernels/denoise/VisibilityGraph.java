package dev.myogate.kernels.denoise;

import java.util.Arrays;

/**
 * The natural visibility graph of a block: samples i and j are joined if every sample between them
 * is strictly below the line from one to the other.
 *
 * <p>Cost: quadratic at worst. EMG has about three edges a sample. A bowl has one for every pair,
 * so beyond 256 samples the lists grow if they must, up to that bound.
 */
final class VisibilityGraph {
    private static final int PREPARED_EDGES_PER_SAMPLE = 128;

    private final double[] highestFrom;
    private char[] starts;
    private char[] ends;
    private int edges;

    VisibilityGraph(int block) {
        highestFrom = new double[block];
        starts = new char[block * Math.min(block / 2, PREPARED_EDGES_PER_SAMPLE)];
        ends = new char[starts.length];
    }

    void build(double[] y, int n) {
        for (int i = n - 1; i >= 0; i--) {
            highestFrom[i] = i == n - 1 ? y[i] : Math.max(y[i], highestFrom[i + 1]);
        }
        edges = 0;
        for (int i = 0; i < n - 1; i++) {
            // The steepest line of sight so far, as a fraction, so that equal slopes compare equal.
            double rise = y[i + 1] - y[i];
            int run = 1;
            add(i, i + 1);
            for (int j = i + 2;
                    j < n && (rise < 0 || (highestFrom[j] - y[i]) * run > rise * (j - i));
                    j++) {
                if ((y[j] - y[i]) * run > rise * (j - i)) {
                    rise = y[j] - y[i];
                    run = j - i;
                    add(i, j);
                }
            }
        }
    }

    private void add(int start, int end) {
        if (edges == starts.length) {
            starts = Arrays.copyOf(starts, 2 * edges);
            ends = Arrays.copyOf(ends, 2 * edges);
        }
        starts[edges] = (char) start;
        ends[edges++] = (char) end;
    }

    int edges() {
        return edges;
    }

    /** Returns how many edges there is room for. */
    int capacity() {
        return starts.length;
    }

    int start(int edge) {
        return starts[edge];
    }

    int end(int edge) {
        return ends[edge];
    }

    /** Returns the mean squared difference along the edges; 0 if there are none. */
    double roughness(double[] y) {
        double sum = 0;
        for (int edge = 0; edge < edges; edge++) {
            double difference = y[starts[edge]] - y[ends[edge]];
            sum += difference * difference;
        }
        return sum / Math.max(1, edges);
    }
}
