package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.GestureVote;
import dev.myogate.kernels.features.ChannelFeatures;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;

/**
 * Classifies all channels together, and reports a gesture once it is sure, has won the vote and was
 * held. Doubt, and a channel that is flat or lost, mean rest.
 */
final class GestureDecoder implements Decoder {
    private static final int REST = GestureVote.REST;

    private final Plan.Detection plan;
    private final Observer observer;
    private final FeatureSet set;
    private final int restClass;
    private final int channel;
    private final int patience;
    private final double delay;
    private final double[] scores;
    private final GestureVote vote;
    private long changedAt;
    private long measuredUntil;

    /** The first window with nothing in it from before a channel came back. */
    private long trustedFrom;

    GestureDecoder(
            Plan.Detection plan,
            Plan.Gestures gestures,
            Plan.Features features,
            int width,
            int maxGap,
            Observer observer) {
        this.plan = plan;
        this.observer = observer;
        set = features.set();
        restClass = gestures.restClass();
        channel = EventSink.together(width);
        patience = maxGap + 2 * set.step();
        delay = Step.delayTo(features.input());
        scores = new double[plan.classifier().scoreCount()];
        vote = new GestureVote(gestures.votes(), plan.minOnRows(), plan.minOffRows());
    }

    @Override
    public void accept(long last, long decided, ChannelFeatures[] channels, double[][] rows) {
        boolean dead = false, ready = true;
        for (ChannelFeatures each : channels) {
            dead |= each.state() == ChannelFeatures.RowState.DEAD;
            ready &= each.state() == ChannelFeatures.RowState.READY;
        }
        if (dead || (!ready && last - measuredUntil > patience)) {
            release(measuredUntil, decided);
            trustedFrom = last + set.window();
        }
        if (!ready) {
            return;
        }
        measuredUntil = last + 1;
        int label = plan.classifier().evaluate(rows[0], scores);
        double confidence = plan.classifier().probability(scores, label);
        observer.decision(last, label, confidence);
        int before = vote.gesture();
        boolean sure = confidence >= (label == before ? plan.offThreshold() : plan.onThreshold());
        if (last >= trustedFrom && vote.accept(sure && label != restClass ? label : REST)) {
            double ago = set.window() / 2.0 + delay + vote.rowsSinceChange() * (double) set.step();
            report(before, Math.round(last + 1 - ago), last, decided, confidenceInChange(before));
        }
    }

    private double confidenceInChange(int before) {
        double confidence =
                vote.gesture() == REST
                        ? 1 - plan.classifier().probability(scores, before)
                        : plan.classifier().probability(scores, vote.gesture());
        return Double.isNaN(confidence) ? 0 : confidence;
    }

    private void report(int before, long at, long latest, long decided, double confidence) {
        changedAt = Math.min(latest, Math.max(changedAt + 1, at));
        int now = vote.gesture();
        if (before == REST) {
            observer.event(EventKind.ONSET, channel, changedAt, decided, confidence, "");
        }
        int named = now == REST ? restClass : now;
        String name = named < 0 ? Plan.Gestures.NONE : plan.classifier().classes().get(named);
        observer.event(EventKind.GESTURE, channel, changedAt, decided, confidence, name);
        if (now == REST) {
            observer.event(EventKind.OFFSET, channel, changedAt, decided, confidence, "");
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
