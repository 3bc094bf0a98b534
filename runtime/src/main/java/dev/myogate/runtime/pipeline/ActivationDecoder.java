package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.Confirmation;
import dev.myogate.kernels.detect.Debouncer;
import dev.myogate.kernels.detect.RowState;
import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import java.util.Arrays;

/**
 * Debounces each channel's scores, and dates each change back to when it happened. A channel
 * without a signal is at rest. An onset is held back until the {@link EffortGate} opens.
 */
final class ActivationDecoder implements Decoder {

    private static final double SURE = 0.9;
    private static final int SPARSE_ROWS = 4;

    private final Plan.Detection plan;
    private final Observer observer;
    private final Window window;
    private final EventSlot slot = new EventSlot();
    private final int step;
    private final int activeClass;

    /** How long an activation outlives the last row that was measured. */
    private final int patience;

    private final EffortGate gate;

    /** What the model says of each channel, before the gate. */
    private final Debouncer[] judged;

    private final long[] seenAt;

    /** Whether each channel was last reported as active. */
    private final boolean[] states;

    /** Each channel's last probability; NaN if its signal has ended since. */
    private final double[] latest;

    private final int[] spared;
    private final long[] changedAt;
    private final long[] measuredUntil;
    private final Confirmation[] confirmations;
    private final int longAfter;
    private final boolean[] alarmed;

    private final AllChannels any;

    ActivationDecoder(
            Plan whole,
            Plan.Detection plan,
            Plan.Activations task,
            Window window,
            EffortGate gate,
            Observer observer) {
        this.gate = gate;
        this.plan = plan;
        this.window = window;
        this.observer = observer;
        step = window.step();
        activeClass = task.activeClass();
        patience = whole.maxGap() + 2 * step;
        int width = window.rows();
        states = new boolean[width];
        seenAt = new long[width];
        judged = new Debouncer[width];
        Arrays.setAll(
                judged,
                i ->
                        new Debouncer(
                                plan.onThreshold(),
                                plan.offThreshold(),
                                plan.minOnRows(),
                                plan.minOffRows()));
        latest = new double[width];
        Arrays.fill(latest, Double.NaN);
        spared = new int[width];
        changedAt = new long[width];
        measuredUntil = new long[width];
        confirmations = new Confirmation[window.hasSteadyFloor() ? width : 0];
        Arrays.setAll(confirmations, i -> new Confirmation(plan.minOnRows(), step, whole.rateHz()));
        longAfter = task.longAfter();
        alarmed = new boolean[width];

        any = new AllChannels(observer, window, whole.rateHz(), task.discountsResidue());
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
                decide(channel, active, last, decided);
            } else if (state == RowState.DEAD || last - measuredUntil[channel] > patience) {
                end(channel, measuredUntil[channel], decided);
            }
        }
        for (int channel = 0; channel < states.length; channel++) {
            lookBack(channel, last, decided);
        }
        if (states.length > 1) {
            any.measure(states);
        }
        endRow(last, decided);
        if (likeliest >= 0) {
            observer.decision(last, label, confidence);
        }
    }

    /** While nothing is in doubt one row in four is enough, which saves most of a model's cost. */
    @Override
    public boolean needs(int channel) {
        boolean sure =
                judged[channel].isActive()
                        ? latest[channel] >= SURE
                        : (latest[channel] <= 1 - SURE && window.isQuiet(channel));
        spared[channel] =
                (sure && window.hasSteadyFloor()) ? (spared[channel] + 1) % SPARSE_ROWS : 0;
        return spared[channel] == 0;
    }

    private void decide(int channel, double probability, long last, long decided) {
        latest[channel] = probability;
        if (judged[channel].accept(probability, window.isUndiminished(channel))) {
            seenAt[channel] = date(channel, last);
        }
        boolean likely = probability >= plan.onThreshold();
        boolean confirmed =
                states[channel]
                        || confirmations.length == 0
                        || confirmations[channel].accept(
                                judged[channel].isActive(),
                                likely,
                                likely && !window.isFaint(channel));
        boolean active =
                judged[channel].isActive()
                        && (states[channel] || (gate.isOpen(channel, 1) && confirmed));
        if (active != states[channel]) {
            states[channel] = active;
            long at = active ? gate.date(channel, seenAt[channel]) : seenAt[channel];
            report(channel, at, decided, judged[channel].confidence());
        }
    }

    /**
     * Reports what only time can tell: an activation that does not end, and one that the signal
     * began in.
     */
    private void lookBack(int channel, long last, long decided) {
        boolean active = states[channel];
        if (active
                && longAfter > 0
                && !alarmed[channel]
                && last - changedAt[channel] >= longAfter) {
            alarmed[channel] = true;
            alarm(Alarm.LONG_ACTIVATION, channel, last, decided);
        }
        long ago = window.takeActiveStart(channel);
        if (ago >= 0) {
            alarm(Alarm.ACTIVE_START, channel, Math.max(0, last - ago), decided);
        }
    }

    private void alarm(Alarm alarm, int channel, long at, long decided) {
        observer.event(slot.set(EventKind.ALARM, channel, at, decided, 0).labelled(alarm.key()));
    }

    private long date(int channel, long last) {
        boolean onset = judged[channel].isActive();
        long seen = (long) step * ((onset ? plan.minOnRows() : plan.minOffRows()) - 1);
        long earliest = changedAt[channel] + 1;
        double ago =
                window.samplesSinceChange(channel, onset, seen, Math.max(0, last + 1 - earliest));
        return Math.min(last, Math.max(earliest, Math.round(last + 1 - ago - window.delay())));
    }

    private void report(int channel, long at, long decided, double confidence) {
        boolean onset = states[channel];
        changedAt[channel] = at;
        alarmed[channel] = false;

        observer.event(
                slot.set(
                        onset ? EventKind.ONSET : EventKind.OFFSET,
                        channel,
                        at,
                        decided,
                        confidence));
        any.note(channel, onset, at, decided, confidence);
    }

    private void end(int channel, long at, long decided) {
        boolean wasActive = states[channel];
        states[channel] = false;
        judged[channel].reset();
        latest[channel] = Double.NaN;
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
                : states[Math.max(0, channel)];
    }
}
