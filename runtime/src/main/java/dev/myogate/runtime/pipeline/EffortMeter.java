package dev.myogate.runtime.pipeline;

import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.event.EventSlot;

/**
 * Reports {@link EffortShares} between 0 and 1, in hundredths. It is 0 whenever the detector says
 * rest.
 */
final class EffortMeter {
    private static final double LEVELS = 100;

    private final Plan.Effort plan;
    private final Decoder detector;
    private final EventSink sink;
    private final EventSlot event = new EventSlot();
    private final boolean pooled;
    private final EffortShares shares;

    /** What was last reported of each channel, and then of all together. */
    private final double[] reported;

    private long nextDue;

    /** A {@code pooled} meter gives one level from the sums over the channels. */
    EffortMeter(Plan.Effort plan, int width, boolean pooled, Decoder detector, EventSink sink) {
        this.plan = plan;
        this.pooled = pooled;
        this.detector = detector;
        this.sink = sink;
        shares = new EffortShares(plan, width);
        reported = new double[width + 1];
    }

    void accept(double[][] block, int frame) {
        shares.accept(block, frame);
    }

    /** Reports the levels that changed, once a step; a fall to 0 does not wait. */
    void report(long at, long decided) {
        boolean due = at >= nextDue;
        nextDue = due ? at + plan.step() : nextDue;
        int width = reported.length - 1;
        double strongest = 0;
        for (int channel = 0; !pooled && channel < width; channel++) {
            double level = level(channel, shares.of(channel));
            strongest = Math.max(strongest, level);
            send(channel, channel, level, due, at, decided);
        }
        if (pooled || width > 1) {
            double level =
                    level(
                            EventSlot.ALL,
                            pooled ? detector.effortGain() * shares.pooled() : strongest);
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
        shares.forgetSignal();
    }
}
