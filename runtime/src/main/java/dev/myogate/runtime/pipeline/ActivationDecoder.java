package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.Debouncer;
import dev.myogate.kernels.features.ChannelFeatures;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import java.util.Arrays;

/**
 * Classifies each channel's rows, debounces the result, and dates each change back to when it
 * happened. A channel without a signal is at rest.
 */
final class ActivationDecoder implements Decoder {
    private final Plan.Detection plan;
    private final Observer observer;
    private final int step;
    private final int activeClass;
    private final double delay;

    /** How long an activation outlives the last row that was measured. */
    private final int patience;

    private final double[] scores;
    private final Debouncer[] states;
    private final long[] changedAt;
    private final long[] measuredUntil;
    private final AllChannels any;

    ActivationDecoder(
            Plan.Detection plan,
            Plan.Activations task,
            Plan.Features features,
            int width,
            int maxGap,
            Observer observer) {
        this.plan = plan;
        this.observer = observer;
        step = features.set().step();
        activeClass = task.activeClass();
        delay = Step.delayTo(features.input());
        patience = maxGap + 2 * step;
        scores = new double[plan.classifier().scoreCount()];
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
        any = new AllChannels(observer, width, features.set(), task.discountsResidue());
    }

    @Override
    public void accept(long last, long decided, ChannelFeatures[] features, double[][] rows) {
        double likeliest = -1;
        int label = 0;
        double confidence = 0;
        for (int channel = 0; channel < states.length; channel++) {
            ChannelFeatures.RowState state = features[channel].state();
            if (state == ChannelFeatures.RowState.READY) {
                int own = plan.classifier().evaluate(rows[channel], scores);
                double active = plan.classifier().probability(scores, activeClass);
                if (active > likeliest) {
                    likeliest = active;
                    label = own;
                    confidence = plan.classifier().probability(scores, own);
                }
                measuredUntil[channel] = last + 1;
                if (states[channel].accept(active)) {
                    report(
                            channel,
                            date(channel, features[channel], last),
                            decided,
                            states[channel].confidence());
                }
            } else if (state == ChannelFeatures.RowState.DEAD
                    || last - measuredUntil[channel] > patience) {
                end(channel, measuredUntil[channel], decided);
            }
        }
        any.measure(features);
        endRow(last, decided);
        if (likeliest >= 0) {
            observer.decision(last, label, confidence);
        }
    }

    private long date(int channel, ChannelFeatures features, long last) {
        boolean onset = states[channel].isActive();
        long seen = (long) step * ((onset ? plan.minOnRows() : plan.minOffRows()) - 1);
        long earliest = changedAt[channel] + 1;
        double ago = features.samplesSinceChange(onset, seen, Math.max(0, last + 1 - earliest));
        return Math.min(last, Math.max(earliest, Math.round(last + 1 - ago - delay)));
    }

    private void report(int channel, long at, long decided, double confidence) {
        boolean onset = states[channel].isActive();
        changedAt[channel] = at;
        observer.event(
                onset ? EventKind.ONSET : EventKind.OFFSET, channel, at, decided, confidence, "");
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
        return (channel == EventSink.ALL && states.length > 1)
                ? any.isActive()
                : states[Math.max(0, channel)].isActive();
    }
}
