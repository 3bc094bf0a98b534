package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.GestureVote;
import dev.myogate.kernels.detect.RowState;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;

/**
 * Reports the gesture of all channels together once it is sure, has won the vote and was held.
 * Doubt, and a channel that is flat or lost, mean rest.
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
    private long changedAt;
    private long measuredUntil;

    /** The first window with nothing in it from before a channel came back. */
    private long trustedFrom;

    GestureDecoder(
            Plan whole,
            Plan.Detection plan,
            Plan.Gestures gestures,
            Window window,
            int width,
            Observer observer) {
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
        int before = vote.gesture();
        boolean sure = confidence >= (label == before ? plan.offThreshold() : plan.onThreshold());
        if (last >= trustedFrom && vote.accept(sure && label != restClass ? label : REST)) {
            double ago =
                    window.length() / 2.0
                            + window.delay()
                            + vote.rowsSinceChange() * (double) window.step();
            report(
                    before,
                    Math.round(last + 1 - ago),
                    last,
                    decided,
                    confidenceInChange(scores, before));
        }
    }

    private double confidenceInChange(ModelScores scores, int before) {
        double confidence =
                vote.gesture() == REST
                        ? 1 - scores.probability(0, before)
                        : scores.probability(0, vote.gesture());
        return Double.isNaN(confidence) ? 0 : confidence;
    }

    private void report(int before, long at, long latest, long decided, double confidence) {
        changedAt = Math.min(latest, Math.max(changedAt + 1, at));
        int now = vote.gesture();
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
        int before = vote.gesture();
        vote.reset();
        if (before != REST) {
            report(before, at, decided, decided, 0);
        }
    }

    @Override
    public boolean isActive(int anyChannel) {
        return vote.gesture() != REST;
    }
}
