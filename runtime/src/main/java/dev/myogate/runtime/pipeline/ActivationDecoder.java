package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.Debouncer;
import dev.myogate.kernels.detect.RowState;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import java.util.Arrays;

/**
 * Debounces each channel's scores, and dates each change back to when it happened. A channel
 * without a signal is at rest.
 */
final class ActivationDecoder implements Decoder {
    private final Plan.Detection plan;
    private final Observer observer;
    private final Window window;
    private final EventSlot slot = new EventSlot();
    private final int step;
    private final int activeClass;

    /** How long an activation outlives the last row that was measured. */
    private final int patience;

    private final Debouncer[] states;
    private final long[] changedAt;
    private final long[] measuredUntil;
    private final AllChannels any;

    ActivationDecoder(
            Plan whole,
            Plan.Detection plan,
            Plan.Activations task,
            Window window,
            Observer observer) {
        this.plan = plan;
        this.window = window;
        this.observer = observer;
        step = window.step();
        activeClass = task.activeClass();
        patience = whole.maxGap() + 2 * step;
        int width = window.rows();
        states = new Debouncer[width];
        Arrays.setAll(
                states,
                i ->
                        new Debouncer(
                                plan.onThreshold(),
                                plan.offThreshold(),
                                plan.minOnRows(),
                                plan.minOffRows()));
        changedAt = new long[width];
        measuredUntil = new long[width];
        any = new AllChannels(observer, width, whole.rateHz(), step, task.discountsResidue());
    }

    @Override
    public void accept(long last, long decided, ModelScores scores) {
        double likeliest = -1;
        int label = 0;
        double confidence = 0;
        for (int channel = 0; channel < states.length; channel++) {
            RowState state = window.state(channel);
            if (state == RowState.READY) {
                int own = scores.label(channel);
                double active = scores.probability(channel, activeClass);
                if (active > likeliest) {
                    likeliest = active;
                    label = own;
                    confidence = scores.probability(channel, own);
                }
                measuredUntil[channel] = last + 1;
                if (states[channel].accept(active)) {
                    report(channel, date(channel, last), decided, states[channel].confidence());
                }
            } else if (state == RowState.DEAD || last - measuredUntil[channel] > patience) {
                end(channel, measuredUntil[channel], decided);
            }
        }
        any.measure(window);
        endRow(last, decided);
        if (likeliest >= 0) {
            observer.decision(last, label, confidence);
        }
    }

    private long date(int channel, long last) {
        boolean onset = states[channel].isActive();
        long seen = (long) step * ((onset ? plan.minOnRows() : plan.minOffRows()) - 1);
        long earliest = changedAt[channel] + 1;
        double ago =
                window.samplesSinceChange(channel, onset, seen, Math.max(0, last + 1 - earliest));
        return Math.min(last, Math.max(earliest, Math.round(last + 1 - ago - window.delay())));
    }

    private void report(int channel, long at, long decided, double confidence) {
        boolean onset = states[channel].isActive();
        changedAt[channel] = at;
        observer.event(
                slot.set(
                        onset ? EventKind.ONSET : EventKind.OFFSET,
                        channel,
                        at,
                        decided,
                        confidence));
        any.note(onset, at, decided, confidence);
    }

    private void end(int channel, long at, long decided) {
        boolean wasActive = states[channel].isActive();
        states[channel].reset();
        if (wasActive) {
            report(channel, Math.min(at, decided), decided, 0);
        }
    }

    private void endRow(long last, long decided) {
        if (states.length > 1) {
            any.endRow(last, decided);
        }
    }

    @Override
    public void release(long at, long decided) {
        for (int channel = 0; channel < states.length; channel++) {
            end(channel, at, decided);
        }
        endRow(at, decided);
    }

    @Override
    public boolean isActive(int channel) {
        return (channel == EventSlot.ALL && states.length > 1)
                ? any.isActive()
                : states[Math.max(0, channel)].isActive();
    }
}
