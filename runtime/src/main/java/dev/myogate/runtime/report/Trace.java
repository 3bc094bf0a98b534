package dev.myogate.runtime.report;

import dev.myogate.runtime.files.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * The lowest and highest value of each channel in buckets of samples, for a plot. One thread
 * writes. Another may read the finished buckets, and at worst draws a wrong point.
 */
public final class Trace {
    private static final int DIGITS = 5;

    private final long perBucket;
    private final int capacity;
    private final float[][] lowest;
    private final float[][] highest;
    private final long[] numbers;
    private volatile long newest;

    /** Keeps the latest {@code capacity} buckets. */
    public Trace(int channels, long perBucket, int capacity) {
        this.perBucket = perBucket;
        this.capacity = capacity;
        lowest = new float[channels][capacity];
        highest = new float[channels][capacity];
        numbers = new long[capacity];
        Arrays.fill(numbers, -1);
    }

    public void add(long sample, int channel, double value) {
        long bucket = sample / perBucket;
        int slot = (int) (bucket % capacity);
        if (numbers[slot] != bucket) {
            for (int each = 0; each < lowest.length; each++) {
                lowest[each][slot] = Float.POSITIVE_INFINITY;
                highest[each][slot] = Float.NEGATIVE_INFINITY;
            }
            numbers[slot] = bucket;
            newest = Math.max(newest(), bucket);
        }
        lowest[channel][slot] =
                value < lowest[channel][slot] ? (float) value : lowest[channel][slot];
        highest[channel][slot] =
                value > highest[channel][slot] ? (float) value : highest[channel][slot];
    }

    /** Returns the bucket that is being filled. */
    public long newest() {
        return newest;
    }

    /**
     * Returns each channel's lowest values from one bucket up to another; not finite where none
     * came.
     */
    public List<double[]> lowest(long from, long to) {
        return slice(lowest, from, to);
    }

    public List<double[]> highest(long from, long to) {
        return slice(highest, from, to);
    }

    private List<double[]> slice(float[][] values, long from, long to) {
        return Arrays.stream(values)
                .map(
                        channel ->
                                LongStream.range(from, to)
                                        .mapToDouble(
                                                bucket ->
                                                        numbers[(int) (bucket % capacity)] == bucket
                                                                ? Numbers.toDigits(
                                                                        channel[
                                                                                (int)
                                                                                        (bucket
                                                                                                % capacity)],
                                                                        DIGITS)
                                                                : Double.NaN)
                                        .toArray())
                .toList();
    }
}
