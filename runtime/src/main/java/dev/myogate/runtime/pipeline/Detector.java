package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.features.ChannelFeatures;
import dev.myogate.kernels.features.Debouncer;
import java.util.Arrays;

/**
 * Classifies each channel's rows, debounces the result, and dates each change back to when it
 * happened. Every onset gets its offset: one that lost signal forces has a confidence of 0.
 */
final class Detector {
    private final Plan.Detection plan;
    private final Observer observer;
    private final int step;
    private final int lookAhead;
    private final double delay;

    /** How long an activation outlives the last row that was measured. */
    private final int patience;

    private final double[] scores;
    private final Debouncer[] states;
    private final long[] changedAt;
    private final long[] measuredUntil;
    private final AnyChannel any;
    private long known;

    Detector(
            Plan.Detection plan, Plan.Features features, int width, int maxGap, Observer observer) {
        this.plan = plan;
        this.observer = observer;
        step = features.set().step();
        lookAhead = Step.lookAheadTo(features.input());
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
        any = new AnyChannel(observer);
    }

    /** Tells the last sample that the coming rows can have depended on. */
    void knowUpTo(long sample) {
        known = sample;
    }

    /** Takes every channel's row for the window that ends with sample {@code last}. */
    void accept(long last, ChannelFeatures[] features, double[][] rows) {
        long decided = Math.min(last + lookAhead, known);
        double likeliest = -1;
        int label = 0;
        double confidence = 0;
        for (int channel = 0; channel < states.length; channel++) {
            ChannelFeatures.Row state = features[channel].state();
            if (state == ChannelFeatures.Row.READY) {
                int own = plan.classifier().evaluate(rows[channel], scores);
                double active = plan.classifier().probability(scores, plan.activeClass());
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
            } else if (state == ChannelFeatures.Row.DEAD
                    || last - measuredUntil[channel] > patience) {
                end(channel, measuredUntil[channel], decided);
            }
        }
        endRow(decided);
        if (likeliest >= 0) {
            observer.decision(last, label, confidence);
        }
    }

    private long date(int channel, ChannelFeatures features, long last) {
        boolean onset = states[channel].isActive();
        long seen = (long) step * ((onset ? plan.minOnRows() : plan.minOffRows()) - 1);
        long earliest = changedAt[channel] + 1;
        double ago = features.samplesSinceChange(onset, seen, last + 1 - earliest);
        return Math.min(last, Math.max(earliest, Math.round(last + 1 - ago - delay)));
    }

    private void report(int channel, long at, long decided, double confidence) {
        boolean onset = states[channel].isActive();
        changedAt[channel] = at;
        observer.event(
                onset ? EventKind.ONSET : EventKind.OFFSET, channel, at, decided, confidence);
        any.note(onset, at, confidence);
    }

    private void end(int channel, long at, long decided) {
        boolean wasActive = states[channel].isActive();
        states[channel].reset();
        if (wasActive) {
            report(channel, Math.min(at, decided), decided, 0);
        }
    }

    private void endRow(long decided) {
        if (states.length > 1) {
            any.endRow(decided);
        }
    }

    /** Ends every open activation, because there is no signal from sample {@code at} on. */
    void interrupt(long at) {
        for (int channel = 0; channel < states.length; channel++) {
            end(channel, at, known);
        }
        endRow(known);
    }
}
