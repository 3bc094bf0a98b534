package dev.myogate.kernels.envelope;

import static dev.myogate.kernels.dsp.ParameterException.requireRange;

import dev.myogate.kernels.dsp.FixedPoint;
import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Lane;
import dev.myogate.kernels.dsp.Lanes;
import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.Range;

/**
 * The Kalman and H-infinity filters for an envelope under coloured noise, which differ only in
 * their {@linkplain TrackingGain converged gain} k. With a level p and its change a sample v:
 *
 * <pre>
 * e = (y[n] - p - v) - psi (y[n-1] - p),  p += v + k1 e,  v += k2 e.</pre>
 *
 * <p>Units: unchanged; only the ratio of the sigmas, in 1/s^2, shapes the Kalman filter. Delay: a
 * ramp passes without lag. Cost: three multiplies a sample. In fixed point p and v have 24 fraction
 * bits and the gains 60; the states are bounded and the output saturates.
 */
public final class Tracker implements FixedStage {
    public static final Range PSI_RANGE = new Range(0, 0.99);
    public static final Range SIGMA_XI_RANGE = new Range(1e-30, 1e30);
    public static final Range THETA_RANGE = new Range(0, 1e30);

    private static final int STATE_BITS = 24;
    private static final int GAIN_BITS = 60;
    private static final long MAX_STATE = 1L << 56;

    private final double psi;
    private final TrackingGain gain;

    private Tracker(double psi, TrackingGain gain) {
        this.psi = psi;
        this.gain = gain;
        // The error's characteristic polynomial is z^2 - trace z + determinant.
        double trace = 2 - gain.level() * (1 - psi) - gain.slope();
        double determinant = 1 - gain.level() * (1 - psi) - gain.slope() * psi;
        if (!(determinant < 1
                && Math.abs(trace) < 1 + determinant
                && Math.abs(gain.level()) < 8
                && Math.abs(gain.slope()) < 8)) {
            throw new ParameterException(
                    "sigma_w",
                    "these settings make the filter unstable",
                    "lower sigma_w, psi or theta");
        }
    }

    public static Tracker kalman(double psi, double sigmaW, double sigmaXi, double rateHz) {
        return new Tracker(
                psi, TrackingGain.kalman(psi, processNoise(psi, sigmaW, sigmaXi, rateHz)));
    }

    public static Tracker minimax(
            double psi, double theta, double sigmaW, double sigmaXi, double rateHz) {
        double q = processNoise(psi, sigmaW, sigmaXi, rateHz);
        THETA_RANGE.require("theta", theta);
        // S = I weighs the slope in units a second.
        double weight = theta * sigmaXi * sigmaXi;
        return new Tracker(psi, TrackingGain.minimax(psi, q, weight, weight * rateHz * rateHz));
    }

    private static double processNoise(double psi, double sigmaW, double sigmaXi, double rateHz) {
        PSI_RANGE.require("psi", psi);
        SIGMA_XI_RANGE.require("sigma_xi", sigmaXi);
        double unit = sigmaXi * rateHz * rateHz;
        requireRange("sigma_w", sigmaW, 1e-9 * unit, 10 * unit);
        return sigmaW / unit * (sigmaW / unit);
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return Lanes.ofFloat(channels, 0, FloatTracker::new);
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        return Lanes.ofFixed(channels, 0, FixedTracker::new);
    }

    @Override
    public double delay() {
        return 0;
    }

    private final class FloatTracker implements Lane<double[]> {
        /** Keeps silence from decaying into subnormals, which are slow on some CPUs. */
        private static final double FLOOR = 1e-200;

        private double level;
        private double slope;
        private double previous;

        @Override
        public void start(double[] samples) {
            level = samples[0];
            previous = samples[0];
            slope = 0;
        }

        @Override
        public void filter(double[] samples, int frames) {
            double k1 = gain.level(), k2 = gain.slope();
            for (int i = 0; i < frames; i++) {
                double error = samples[i] - level - slope - psi * (previous - level);
                previous = samples[i];
                level += slope + k1 * error;
                slope += k2 * error;
                samples[i] = level;
                if (Math.abs(slope) < FLOOR && Math.abs(level) < FLOOR) {
                    slope = 0;
                    level = 0;
                }
            }
        }
    }

    private final class FixedTracker implements Lane<int[]> {
        private final FixedPoint format = new FixedPoint();
        private final long colour = Math.round(Math.scalb(psi, GAIN_BITS));
        private final long k1 = Math.round(Math.scalb(gain.level(), GAIN_BITS));
        private final long k2 = Math.round(Math.scalb(gain.slope(), GAIN_BITS));
        private long level;
        private long slope;
        private long previous;

        @Override
        public void start(int[] samples) {
            level = (long) samples[0] << STATE_BITS;
            previous = level;
            slope = 0;
        }

        @Override
        public void filter(int[] samples, int frames) {
            for (int i = 0; i < frames; i++) {
                long y = (long) samples[i] << STATE_BITS;
                long error = y - level - slope - times(previous - level, colour);
                previous = y;
                level = bounded(level + slope + times(error, k1));
                slope = bounded(slope + times(error, k2));
                samples[i] = format.saturate((level + (1L << (STATE_BITS - 1))) >> STATE_BITS);
            }
        }

        @Override
        public long saturations() {
            return format.saturations();
        }
    }

    private static long times(long value, long factor) {
        long shifted = value << (Long.SIZE - GAIN_BITS);
        // The top bit of the lower half rounds the upper half.
        return Math.multiplyHigh(shifted, factor) + ((shifted * factor) >>> 63);
    }

    private static long bounded(long state) {
        return Math.max(-MAX_STATE, Math.min(MAX_STATE, state));
    }
}
