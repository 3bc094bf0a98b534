package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.GestureVote;
import dev.myogate.kernels.detect.RowState;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;

/**
 * Reports the gesture of all channels together once it is sure, has won the vote and was held.
 * Doubt, and a channel that is flat or lost, mean rest. Each gesture is held back until the {@link
 * EffortGate} opens.
 */
final class GestureDecoder implements Decoder {
    private static final int REST = GestureVote.REST;

    private final Plan.Detection plan;
    private final Observer observer;
    private final Window window;
    private final EventSlot slot = new EventSlot();
    private final int restClass;
    private final int channel;
    private final int patience;

    private final GestureVote vote;
    private final EffortGate gate;

    /** The gesture that was last reported. */
    private int shown = REST;

    private long votedAt;
    private long changedAt;
    private long measuredUntil;

    /** The first window with nothing in it from before a channel came back. */
    private long trustedFrom;

    GestureDecoder(
            Plan whole,
            Plan.Detection plan,
            Plan.Gestures gestures,
            Window window,
            EffortGate gate,
            int width,
            Observer observer) {
        this.gate = gate;
        this.plan = plan;
        this.window = window;
        this.observer = observer;
        restClass = gestures.restClass();
        channel = EventSlot.together(width);
        patience = whole.maxGap() + 2 * window.step();
        vote = new GestureVote(gestures.votes(), plan.minOnRows(), plan.minOffRows());
    }

    @Override
    public void accept(long last, long decided, ModelScores scores) {
        RowState state = window.state(0);
        boolean dead = state == RowState.DEAD, ready = state == RowState.READY;
        if (dead || (!ready && last - measuredUntil > patience)) {
            release(measuredUntil, decided);
            trustedFrom = last + window.length();
        }
        if (!ready) {
            return;
        }
        measuredUntil = last + 1;
        int label = scores.label(0);
        double confidence = scores.probability(0, label);
        observer.decision(last, label, confidence);
        boolean sure =
                confidence >= (label == vote.gesture() ? plan.offThreshold() : plan.onThreshold());
        if (last >= trustedFrom && vote.accept(sure && label != restClass ? label : REST)) {
            double ago =
                    window.length() / 2.0
                            + window.delay()
                            + vote.rowsSinceChange() * (double) window.step();
            votedAt = Math.round(last + 1 - ago);
        }
        int now = (vote.gesture() == shown || gate.isOpen(0)) ? vote.gesture() : REST;
        if (now != shown) {
            long at = now == REST ? votedAt : gate.date(0, votedAt);
            report(now, at, last, decided, confidenceInChange(scores, now));
        }
    }

    private double confidenceInChange(ModelScores scores, int now) {
        double confidence =
                now == REST ? 1 - scores.probability(0, shown) : scores.probability(0, now);
        return Double.isNaN(confidence) ? 0 : confidence;
    }

    private void report(int now, long at, long latest, long decided, double confidence) {
        changedAt = Math.min(latest, Math.max(changedAt + 1, at));
        int before = shown;
        shown = now;
        if (before == REST) {
            observer.event(slot.set(EventKind.ONSET, channel, changedAt, decided, confidence));
        }
        int named = now == REST ? restClass : now;
        String name = named < 0 ? Plan.Gestures.NONE : plan.classifier().classes().get(named);
        observer.event(
                slot.set(EventKind.GESTURE, channel, changedAt, decided, confidence)
                        .labelled(name));
        if (now == REST) {
            observer.event(slot.set(EventKind.OFFSET, channel, changedAt, decided, confidence));
        }
    }

    @Override
    public void release(long at, long decided) {
        vote.reset();
        if (shown != REST) {
            report(REST, at, decided, decided, 0);
        }
    }

    @Override
    public boolean isActive(int anyChannel) {
        return shown != REST;
    }
}
