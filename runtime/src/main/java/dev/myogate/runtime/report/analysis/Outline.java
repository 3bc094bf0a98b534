package dev.myogate.runtime.report.analysis;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;

/** The lowest and highest value of each channel in a bounded number of buckets, for the plots. */
final class Outline {
    private static final int MAX_POINTS = 120_000;
    private static final int MAX_BUCKETS = 30_000;
    private static final int MIN_BUCKETS = 1000;

    private final long first;
    private final long perBucket;

    /** Indexed by channel, then the lowest and the highest of each bucket in turn. */
    private final float[][] extremes;

    Outline(int channels, SampleSpan range) {
        int most = Math.max(MIN_BUCKETS, Math.min(MAX_BUCKETS, MAX_POINTS / channels));
        first = range.from();
        perBucket = (range.length() + most - 1) / most;
        extremes = new float[channels][2 * (int) ((range.length() + perBucket - 1) / perBucket)];
        for (float[] channel : extremes) {
            for (int i = 0; i < channel.length; i++) {
                channel[i] = i % 2 == 0 ? Float.POSITIVE_INFINITY : Float.NEGATIVE_INFINITY;
            }
        }
    }

    long perBucket() {
        return perBucket;
    }

    void add(long index, double[] frame) {
        int at = 2 * (int) ((index - first) / perBucket);
        for (int channel = 0; channel < extremes.length; channel++) {
            widen(extremes[channel], at, frame[channel]);
        }
    }

    void add(long index, double[][] block, int frames) {
        for (int from = 0, to; from < frames; from = to) {
            long bucket = (index + from - first) / perBucket;
            to = (int) Math.min(frames, first + (bucket + 1) * perBucket - index);
            for (int channel = 0; channel < extremes.length; channel++) {
                for (int i = from; i < to; i++) {
                    widen(extremes[channel], 2 * (int) bucket, block[channel][i]);
                }
            }
        }
    }

    private static void widen(float[] extremes, int at, double value) {
        if (value < extremes[at]) {
            extremes[at] = (float) value;
        }
        if (value > extremes[at + 1]) {
            extremes[at + 1] = (float) value;
        }
    }

    /** Returns a channel's extremes as little-endian floats in Base64; infinite where none came. */
    String packed(int channel) {
        ByteBuffer bytes =
                ByteBuffer.allocate(Float.BYTES * extremes[channel].length)
                        .order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(extremes[channel]);
        return Base64.getEncoder().encodeToString(bytes.array());
    }
}
