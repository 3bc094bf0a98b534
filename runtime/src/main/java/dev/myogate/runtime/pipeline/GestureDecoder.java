package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.GestureChoice;
import dev.myogate.kernels.detect.GestureVote;
import dev.myogate.kernels.detect.GuardedChoice;
import dev.myogate.kernels.detect.MisfitWatch;
import dev.myogate.kernels.detect.RowState;
import dev.myogate.models.learn.ClusterGate;
import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reports the gesture of all channels together once it is sure and was held, and has won a vote or
 * is familiar. Doubt, and a channel that is flat or lost, mean rest. Each gesture is held back
 * until the {@link EffortGate} opens.
 */
final class GestureDecoder implements Decoder {
    private static final int REST = GestureChoice.REST;
    private static final double WARY_SECONDS = 1;
    private static final double MOVEMENT_SECONDS = 1.2;

    private final Plan.Detection plan;
    private final Observer observer;
    private final Window window;
    private final EventSlot slot = new EventSlot();
    private final int restClass;
    private final List<Double> effortGains;
    private final int channel;
    private final int patience;

    private final GestureChoice vote;
    private final @Nullable ClusterGate familiarity;
    private final MisfitWatch misfit;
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
        effortGains = gestures.effortGains();
        channel = EventSlot.together(width);
        patience = whole.maxGap() + 2 * window.step();
        Acceptance acceptance = gestures.acceptance();
        double rowsPerSecond = whole.rateHz() / window.step();
        familiarity = acceptance == null ? null : acceptance.gate();
        vote =
                acceptance == null
                        ? new GestureVote(gestures.votes(), plan.minOnRows(), plan.minOffRows())
                        : new GuardedChoice(
                                plan.minOnRows(),
                                plan.minOffRows(),
                                acceptance.minOnAfter(),
                                (int) Math.round(WARY_SECONDS * rowsPerSecond));
        misfit =
                new MisfitWatch(
                        plan.minOnRows() + (int) Math.round(MOVEMENT_SECONDS * rowsPerSecond));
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
        int seen = (sure && label != restClass) ? label : REST;
        if (last >= trustedFrom && vote.accept(seen, isFamiliar(seen))) {
            double ago =
                    window.length() / 2.0
                            + window.delay()
                            + vote.rowsSinceChange() * (double) window.step();
            votedAt = Math.round(last + 1 - ago);
        }
        int now = (vote.gesture() == shown || isStrongEnough()) ? vote.gesture() : REST;
        if (now != shown) {
            long at = now == REST ? votedAt : gate.date(0, votedAt);
            report(now, at, last, decided, confidenceInChange(scores, now));
        }
        if (familiarity != null
                && last >= trustedFrom
                && misfit.accept(
                        (seen == REST && restClass >= 0 && !familiarity.admits(restClass))
                                ? MisfitWatch.UNKNOWN
                                : seen,
                        vote.gesture())) {
            observer.event(
                    slot.set(EventKind.ALARM, channel, last, decided, 0)
                            .labelled(Alarm.MODEL_MISFIT.key()));
        }
    }

    private boolean isFamiliar(int seen) {
        if (familiarity == null) {
            return true;
        }
        familiarity.accept(window.row(0));
        return seen != REST && seen != vote.gesture() && familiarity.admits(seen);
    }

    private boolean isStrongEnough() {
        return vote.gesture() == REST || gate.isOpen(0, effortGains.get(vote.gesture()));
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
        if (familiarity != null) {
            familiarity.reset();
        }
        if (shown != REST) {
            report(REST, at, decided, decided, 0);
        }
    }

    @Override
    public double effortGain() {
        return shown == REST ? 1 : effortGains.get(shown);
    }

    @Override
    public boolean isActive(int anyChannel) {
        return shown != REST;
    }
}
