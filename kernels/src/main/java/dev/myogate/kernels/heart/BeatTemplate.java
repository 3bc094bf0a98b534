package dev.myogate.kernels.heart;

import dev.myogate.kernels.math.Vectors;

/** The mean heartbeat of one channel, from its P wave to its T wave, at the source's rate. */
final class BeatTemplate {
    static final double BEFORE_SECONDS = 0.22;
    private static final double AFTER_SECONDS = 0.44;

    /** Further from the beat than this, a heart has only slow waves, and the rest is noise. */
    private static final double QRS_SECONDS = 0.07;

    /** The mean is over about 20 beats. */
    private static final double FORGETTING = 0.05;

    /** The share of a QRS complex's energy by which one beat differs from the mean, in each way. */
    private static final double SHAPE_VARIANCE = 0.005;

    private final double rateHz;
    private final int before;
    private final int after;
    private final int qrs;
    private final int smoothing;

    /** Indexed by samples from the beat. */
    private final SignalPast mean;

    private final SignalPast beat;
    private final double[] bend;
    private double weight;

    BeatTemplate(double rateHz) {
        this.rateHz = rateHz;
        before = (int) (BEFORE_SECONDS * rateHz);
        after = (int) (AFTER_SECONDS * rateHz);
        qrs = (int) (QRS_SECONDS * rateHz);
        smoothing = (int) Math.round(0.009 * rateHz);
        bend = new double[2 * qrs + 1];
        mean = new SignalPast(before + after + 1);
        beat = new SignalPast(before + after + 2 * smoothing + 2);
    }

    /** Returns how many samples after a beat {@link #learn} reads. */
    int reach() {
        return after + smoothing + 3;
    }

    void forget() {
        weight = 0;
        mean.fill(0);
    }

    /** Adds a beat. It weighs by the inverse of its noise, so a contraction spoils nothing. */
    void learn(SignalPast signal, double position) {
        for (int i = -before - smoothing; i <= after + smoothing; i++) {
            beat.set(i, signal.between(position + i));
        }
        double level = average(beat, -before, after), noise = 0, size = 0;
        for (int i = -before; i <= after; i++) {
            double step = beat.get(i) - beat.get(i - smoothing);
            double meanStep = i - smoothing < -before ? 0 : mean.get(i) - mean.get(i - smoothing);
            double rough = step - (weight > 0 ? meanStep : 0);
            noise += (weight == 0 && Math.abs(i) < qrs) ? 0 : rough * rough;
            size += step * step;
        }
        if (size == 0) {
            return;
        }
        double own = 1 / (noise + 1e-6 * size);
        weight += own - Math.min(own, FORGETTING * weight);
        double sum = 2 * smoothing * average(beat, -before - smoothing, -before + smoothing - 1);
        for (int i = -before; i <= after; i++) {
            sum += beat.get(i + smoothing);
            double slow = Math.max(0, Math.min(1, (Math.abs(i) - qrs) / (2.0 * smoothing)));
            double value = beat.get(i) + slow * (sum / (2 * smoothing + 1) - beat.get(i)) - level;
            mean.set(i, mean.get(i) + own / weight * (value - mean.get(i)));
            sum -= beat.get(i - smoothing);
        }
    }

    /**
     * Adds the mean beat to a signal. It is cut short of its neighbours, and the line between its
     * ends is taken off, so that it leaves no step.
     */
    void addTo(SignalPast signal, double position, double size, double periodSeconds) {
        int from = -(int) Math.min(before - 2, 0.36 * periodSeconds * rateHz);
        int to = (int) Math.min(after - 2, 0.62 * periodSeconds * rateHz);
        double first = mean.get(from), slope = (mean.get(to) - first) / (to - from);
        for (long at = (long) Math.ceil(position + from); (double) at < position + to; at++) {
            double offset = (double) at - position;
            double value = mean.between(offset) - first - slope * (offset - from);
            signal.set(at, signal.get(at) + size * value);
        }
    }

    /**
     * Bends the QRS complex that was just added to {@code heart} towards this one beat, by the
     * template's first two derivatives and by itself. Each is tried beside the beat too, and counts
     * for less the more it finds there, since that is muscle.
     */
    void fit(SignalPast signal, SignalPast heart, double position) {
        long first = Math.round(position) - qrs;
        double expected = SHAPE_VARIANCE * mean.energy(-qrs, qrs);
        for (int order = 2; order >= 0; order--) {
            makeBend(order, (double) first - position);
            double norm = Vectors.dot(bend, 0, bend, 0, bend.length);
            double noise = 0;
            for (int side = -2; side <= 2; side++) {
                double beside = side == 0 ? 0 : project(signal, heart, first + 3L * side * qrs / 4);
                noise += beside * beside / 4;
            }
            double share = expected / (expected * norm + noise) * project(signal, heart, first);
            for (int i = 0; Double.isFinite(share) && i < bend.length; i++) {
                heart.set(first + i, heart.get(first + i) + share * bend[i]);
            }
        }
    }

    /** Fills {@code bend} with a derivative, tapered and without a mean, so blind to an offset. */
    private void makeBend(int order, double offset) {
        double step = Math.max(0.5, 0.002 * rateHz), sum = 0, tapers = 0;
        for (int i = 0; i < bend.length; i++) {
            double at = offset + i, here = mean.between(at);
            double earlier = mean.between(at - step), later = mean.between(at + step);
            double value =
                    order == 0 ? here : order == 1 ? later - earlier : later + earlier - 2 * here;
            bend[i] = taper(i) * value;
            sum += bend[i];
            tapers += taper(i);
        }
        for (int i = 0; i < bend.length; i++) {
            bend[i] -= sum / tapers * taper(i);
        }
    }

    private double taper(int index) {
        double u = (double) (index - qrs) / qrs;
        return 1 - u * u;
    }

    private double project(SignalPast signal, SignalPast heart, long first) {
        double sum = 0;
        for (int i = 0; i < bend.length; i++) {
            sum += bend[i] * (signal.get(first + i) - heart.get(first + i));
        }
        return sum;
    }

    private static double average(SignalPast values, int first, int last) {
        double sum = 0;
        for (int i = first; i <= last; i++) {
            sum += values.get(i);
        }
        return sum / (last - first + 1);
    }
}
