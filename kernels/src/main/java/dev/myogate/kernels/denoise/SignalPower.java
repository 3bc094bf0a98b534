package dev.myogate.kernels.denoise;

import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;

/**
 * Estimates the muscle's power in each bin of a frame, for {@link Wiener}.
 *
 * <p>A muscle's spectrum keeps its shape for seconds, while its level changes in milliseconds. So
 * the shape is averaged over 3 s, and one level a frame is fitted to all bins by maximum
 * likelihood. That is far steadier than a bin's own power, which takes over only where it stands
 * well above the noise.
 */
final class SignalPower {
    private static final double SHAPE_SECONDS = 3;
    private static final double LOCAL_GAIN = 0.4;
    private static final double FAST_GAIN = 0.6;
    private static final int LEVEL_STEPS = 2;
    private static final double MOST_LOCAL = 0.8;

    /** 120 dB. Bounds every ratio to the noise, also while that is unknown. */
    private static final double RANGE = 1e12;

    private final double shapeFrames;
    private final double[] local;
    private final double[] smoothed;
    private final double[] fast;
    private final double[] average;
    private final double[] perNoise;
    private final double[] shape;
    private long frames;

    SignalPower(int bins, double hopSeconds) {
        shapeFrames = Math.max(1, SHAPE_SECONDS / hopSeconds);
        local = new double[bins];
        smoothed = new double[bins];
        fast = new double[bins];
        average = new double[bins];
        perNoise = new double[bins];
        shape = new double[bins];
    }

    void forget() {
        Arrays.fill(local, 0);
        Arrays.fill(fast, 0);
        Arrays.fill(average, 0);
        frames = 0;
    }

    /** Takes a frame's powers, and writes {@code S / (S + N)}. */
    void gains(double[] power, double[] noise, double[] gains) {
        if (Vectors.dot(power, 0, power, 0, power.length) == 0) {
            Arrays.fill(gains, 1);
            return;
        }
        follow(power, noise);
        double level = level();
        for (int k = 0; k < gains.length; k++) {
            double ratio = smoothed[k] * perNoise[k];
            double plainGain = ratio > 1 ? 1 - 1 / ratio : 0;
            double share = MOST_LOCAL * plainGain * plainGain * plainGain * plainGain;
            double snr = (1 - share) * level * shape[k] + share * (ratio - 1);
            gains[k] = snr / (snr + 1);
        }
    }

    private void follow(double[] power, double[] noise) {
        for (int k = 0; k < power.length; k++) {
            local[k] += LOCAL_GAIN * (power[k] - local[k]);
            fast[k] += FAST_GAIN * (power[k] - fast[k]);
        }
        Vectors.smooth(local, smoothed);
        double shapeGain = 1 / Math.min((double) ++frames, shapeFrames);
        for (int k = 0; k < power.length; k++) {
            average[k] += shapeGain * (smoothed[k] - average[k]);
            perNoise[k] =
                    1 / (noise[k] + (average[k] + smoothed[k]) * (1 / RANGE) + Double.MIN_NORMAL);
            double excess = average[k] * perNoise[k] - 1;
            shape[k] = excess > 1 / RANGE ? excess : 1 / RANGE;
        }
    }

    /** Fits {@code fast / N = level shape + 1} by Fisher scoring. */
    private double level() {
        double level = 1;
        for (int step = 0; step < LEVEL_STEPS; step++) {
            double evidence = 0;
            double information = 0;
            for (int k = 0; k < shape.length; k++) {
                double expected = level * shape[k] + 1;
                double weight = shape[k] / (expected * expected);
                evidence += weight * (fast[k] * perNoise[k] - 1);
                information += weight * shape[k];
            }
            level = Math.max(0, evidence / information);
        }
        return level;
    }
}
