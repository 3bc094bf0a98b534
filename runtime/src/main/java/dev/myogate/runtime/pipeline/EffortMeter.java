package dev.myogate.runtime.pipeline;

import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.event.EventSlot;
import java.util.Arrays;

/**
 * Reports {@code (a - rest) / (full - rest)} between 0 and 1, in hundredths, where {@code a} is the
 * smoothed magnitude of the detector's input. It is 0 whenever the detector says rest.
 */
final class EffortMeter {
    private static final double LEVELS = 100;

    /** Keeps silence from decaying into subnormals. */
    private static final double FLOOR = 1e-100;

    private final Plan.Effort plan;
    private final Decoder detector;
    private final EventSink sink;
    private final EventSlot event = new EventSlot();
    private final boolean pooled;
    private final double gain;
    private final double[] amplitudes;

    /** What was last reported of each channel, and then of all together. */
    private final double[] reported;

    private long nextDue;

    /** A {@code pooled} meter gives one level from the sums over the channels. */
    EffortMeter(Plan.Effort plan, int width, boolean pooled, Decoder detector, EventSink sink) {
        this.plan = plan;
        this.pooled = pooled;
        this.detector = detector;
        this.sink = sink;
        gain = -StrictMath.expm1(-1.0 / plan.smoothing());
        amplitudes = new double[width];
        reported = new double[width + 1];
    }

    void accept(int channel, double sample) {
        amplitudes[channel] += gain * (Math.abs(sample) + FLOOR - amplitudes[channel]);
    }

    /** Reports the levels that changed, once a step; a fall to 0 does not wait. */
    void report(long at, long decided) {
        boolean due = at >= nextDue;
        nextDue = due ? at + plan.step() : nextDue;
        int width = amplitudes.length;
        double excess = 0, range = 0, strongest = 0;
        for (int channel = 0; channel < width; channel++) {
            double above = amplitudes[channel] - plan.rest(channel);
            double span = plan.full(channel) - plan.rest(channel);
            excess += above;
            range += span;
            if (!pooled) {
                double level = level(channel, above / span);
                strongest = Math.max(strongest, level);
                send(channel, channel, level, due, at, decided);
            }
        }
        if (pooled || width > 1) {
            double level = level(EventSlot.ALL, pooled ? excess / range : strongest);
            send(width, EventSlot.together(width), level, due, at, decided);
        }
    }

    private double level(int channel, double share) {
        return detector.isActive(channel) && share > 0
                ? Math.rint(LEVELS * Math.min(1, share)) / LEVELS
                : 0;
    }

    private void send(int slot, int channel, double level, boolean due, long at, long decided) {
        if (level != reported[slot] && (due || level == 0)) {
            reported[slot] = level;
            sink.event(event.set(EventKind.EFFORT, channel, at, decided, level));
        }
    }

    void forgetSignal() {
        Arrays.fill(amplitudes, 0);
    }
}
