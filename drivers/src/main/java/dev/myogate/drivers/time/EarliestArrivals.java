package dev.myogate.drivers.time;

import java.util.Arrays;

/**
 * The earliest arrival of each of the latest short periods, and the line beneath them. A link can
 * delay a sample but never hasten it, so the best line is the one below every point that is nearest
 * to them on average: the edge of their lower convex hull at their mean sample. Cost: linear in the
 * points; no allocation.
 */
final class EarliestArrivals {
    static final int CAPACITY = 40;

    private final long[] samples = new long[CAPACITY];
    private final double[] seconds = new double[CAPACITY];
    private final int[] hull = new int[CAPACITY];
    private final double[] scratch = new double[CAPACITY];
    private int count;

    void add(long sample, double at) {
        keepNewest(CAPACITY - 1);
        samples[count] = sample;
        seconds[count++] = at;
    }

    void keepNewest(int most) {
        int dropped = Math.max(0, count - most);
        count -= dropped;
        System.arraycopy(samples, dropped, samples, 0, count);
        System.arraycopy(seconds, dropped, seconds, 0, count);
    }

    int count() {
        return count;
    }

    double spanSeconds() {
        return seconds[count - 1] - seconds[0];
    }

    long newestSample() {
        return samples[count - 1];
    }

    long middleSample() {
        return (samples[0] + samples[count - 1]) / 2;
    }

    /** Returns the best line's seconds a sample. It needs two points. */
    double period() {
        int size = 0;
        double mean = 0;
        for (int i = 0; i < count; i++) {
            while (size >= 2 && slope(hull[size - 2], hull[size - 1]) >= slope(hull[size - 1], i)) {
                size--;
            }
            hull[size++] = i;
            mean += (double) (samples[i] - samples[0]) / count;
        }
        int edge = 1;
        while (edge < size - 1 && (double) (samples[hull[edge]] - samples[0]) < mean) {
            edge++;
        }
        return slope(hull[edge - 1], hull[edge]);
    }

    private double slope(int from, int to) {
        return (seconds[to] - seconds[from]) / (double) (samples[to] - samples[from]);
    }

    /** Makes a line the highest one of this period that has no point below it. */
    void placeBeneath(SampleLine line, double period) {
        line.set(samples[0], seconds[0], period);
        for (int i = 1; i < count; i++) {
            if (line.delayOf(samples[i], seconds[i]) < 0) {
                line.set(samples[i], seconds[i], period);
            }
        }
    }

    /** Returns by how much a point lies above a line; the newest is 0 back. */
    double delay(SampleLine line, int back) {
        return line.delayOf(samples[count - 1 - back], seconds[count - 1 - back]);
    }

    double medianDelay(SampleLine line) {
        for (int i = 0; i < count; i++) {
            scratch[i] = delay(line, i);
        }
        Arrays.sort(scratch, 0, count);
        return scratch[count / 2];
    }
}
