package dev.myogate.runtime.web;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Base64;

/**
 * A row of numbers for each of the latest buckets of samples. One thread fills the open bucket.
 * Others may read the finished ones, and at worst draw a wrong point. A number that nothing gave is
 * not finite.
 */
final class BucketRing {
    private static final int CAPACITY = 128;

    private final int width;
    private final long perBucket;
    private final double[] open;
    private final float[] rows;
    private long nextSample;
    private volatile long end;

    BucketRing(int width, long perBucket) {
        this.width = width;
        this.perBucket = perBucket;
        open = new double[width];
        rows = new float[CAPACITY * width];
        Arrays.fill(open, Double.NEGATIVE_INFINITY);
    }

    /** Opens the bucket of a sample, full of minus infinity, and returns whether that is new. */
    boolean moveTo(long sample) {
        if (sample < nextSample) {
            return false;
        }
        long bucket = sample / perBucket;
        for (long each = Math.max(end, bucket - CAPACITY); each < bucket; each++) {
            int at = (int) (each % CAPACITY) * width;
            if (each == end) {
                for (int i = 0; i < width; i++) {
                    rows[at + i] = (float) open[i];
                }
            } else {
                Arrays.fill(rows, at, at + width, Float.NaN);
            }
        }
        Arrays.fill(open, Double.NEGATIVE_INFINITY);
        nextSample = (bucket + 1) * perBucket;
        end = bucket;
        return true;
    }

    double[] open() {
        return open;
    }

    /** Returns the number of the open bucket. */
    long end() {
        return end;
    }

    /** Returns the first bucket from {@code wanted} on that the writer is not about to reuse. */
    static long oldest(long wanted, long end) {
        return Math.max(wanted, end - CAPACITY / 2);
    }

    /** Returns the rows from one bucket up to another, as little-endian floats in Base64. */
    String encode(long from, long to) {
        ByteBuffer bytes = ByteBuffer.allocate((int) (to - from) * width * Float.BYTES);
        FloatBuffer floats = bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        for (long bucket = from; bucket < to; bucket++) {
            floats.put(rows, (int) (bucket % CAPACITY) * width, width);
        }
        return Base64.getEncoder().encodeToString(bytes.array());
    }
}
