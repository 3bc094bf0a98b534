package dev.myogate.drivers.time;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.Arrays;

/**
 * Keeps a stream's latest frames, and gives its values between them: {@code y(p) = sum x[n] * L(p -
 * n)}, with the Lanczos kernel {@code L(d) = sinc(d) sinc(d / 4)} scaled to unit gain.
 *
 * <p>Error: within 2% of a sine up to 0.3 of the rate. Beside a lost sample it is linear, and a
 * flat top stays flat, so that clipping can still be seen. Values are rounded to the channel's
 * counts. Delay: it needs {@link #REACH} samples beyond a position. Cost: 8 multiplies a value; no
 * allocation. One thread only.
 */
public final class Resampler implements SampleSink {
    public static final int REACH = 4;
    private static final int TAPS = 2 * REACH, PHASES = 512;
    private static final double[] WEIGHTS = weights();

    private final Scale[] scales;
    private final int width;
    private final int capacity;
    private final double[] frames;
    private final int[] rows = new int[TAPS];
    private long end;

    /** Prepares to keep so many frames, beyond those that the kernel needs. */
    public Resampler(StreamFormat format, int kept) {
        scales = format.channels().stream().map(Channel::scale).toArray(Scale[]::new);
        width = scales.length;
        capacity = kept + TAPS;
        // The row after the last stays NaN, and stands for any frame that is not kept.
        frames = new double[(capacity + 1) * width];
        Arrays.fill(frames, Double.NaN);
    }

    private static double[] weights() {
        double[] weights = new double[(PHASES + 1) * TAPS];
        for (int phase = 0; phase <= PHASES; phase++) {
            double sum = 0;
            for (int tap = 0; tap < TAPS; tap++) {
                double distance = (double) phase / PHASES + REACH - 1 - tap;
                weights[phase * TAPS + tap] = sinc(distance) * sinc(distance / REACH);
                sum += weights[phase * TAPS + tap];
            }
            for (int tap = 0; tap < TAPS; tap++) {
                weights[phase * TAPS + tap] /= sum;
            }
        }
        return weights;
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
    }

    @Override
    public void frame(double[] values) {
        System.arraycopy(values, 0, frames, (int) (end++ % capacity) * width, width);
    }

    @Override
    public void gap(long count) {
        for (long sample = end; sample < end + Math.min(count, capacity); sample++) {
            int row = (int) (sample % capacity) * width;
            Arrays.fill(frames, row, row + width, Double.NaN);
        }
        end += count;
    }

    @Override
    public void flush() {}

    /** Returns the index of the next frame to come. */
    public long end() {
        return end;
    }

    /** Writes every channel's value at a position, from an offset on. NaN stands for none. */
    public void valuesAt(double position, double[] out, int offset) {
        if (Double.isNaN(position)) {
            Arrays.fill(out, offset, offset + width, Double.NaN);
            return;
        }
        long before = (long) Math.floor(position);
        double fraction = position - (double) before;
        for (int tap = 0; tap < TAPS; tap++) {
            long sample = before - REACH + 1 + tap;
            boolean kept = sample >= 0 && sample < end && sample >= end - capacity;
            rows[tap] = width * (kept ? (int) (sample % capacity) : capacity);
        }
        for (int channel = 0; channel < width; channel++) {
            double value = valueOf(channel, fraction);
            out[offset + channel] =
                    Double.isNaN(value)
                            ? value
                            : scales[channel].value(scales[channel].count(value));
        }
    }

    private double valueOf(int channel, double fraction) {
        double left = frames[rows[REACH - 1] + channel], right = frames[rows[REACH] + channel];
        int weights = TAPS * (int) (fraction * PHASES + 0.5);
        double sum = 0;
        boolean above = false, below = false;
        for (int tap = 0; tap < TAPS; tap++) {
            double value = frames[rows[tap] + channel];
            sum += WEIGHTS[weights + tap] * value;
            above |= value > left;
            below |= value < left;
        }
        if (left == right && !(above && below)) {
            return left;
        }
        if (!Double.isNaN(sum)) {
            return sum;
        }
        double linear = left + fraction * (right - left);
        return Double.isNaN(linear) ? (fraction < 0.5 ? left : right) : linear;
    }
}
