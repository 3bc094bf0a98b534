package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.Debouncer;
import dev.myogate.kernels.detect.RowState;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;

/**
 * Reports a regressor's outputs as levels from -1 to 1, in hundredths, whenever they change. All
 * are exactly 0 at rest, which is when every one is small, and while a channel is flat or lost.
 */
final class ValueDecoder implements Decoder {
    private static final double LEVELS = 100;

    /** This share of what begins a movement keeps it going. */
    private static final double TO_GO_ON = 0.7;

    private final Plan.Values values;
    private final Window window;
    private final Observer observer;
    private final EventSlot slot = new EventSlot();
    private final int channel;
    private final int patience;
    private final Debouncer moving;
    private final double[] reported;
    private long changedAt;
    private long measuredUntil;

    /** The first window with nothing in it from before a channel came back. */
    private long trustedFrom;

    ValueDecoder(
            Plan whole,
            Plan.Detection plan,
            Plan.Values values,
            Window window,
            int width,
            Observer observer) {
        this.values = values;
        this.window = window;
        this.observer = observer;
        channel = EventSlot.together(width);
        patience = whole.maxGap() + 2 * window.step();
        moving =
                new Debouncer(
                        values.restBelow(),
                        TO_GO_ON * values.restBelow(),
                        plan.minOnRows(),
                        plan.minOffRows());
        reported = new double[values.names().size()];
    }

    @Override
    public void accept(long last, long decided, ModelScores scores) {
        RowState state = window.state(0);
        if (state == RowState.DEAD
                || (state != RowState.READY && last - measuredUntil > patience)) {
            release(measuredUntil, decided);
            trustedFrom = last + window.length();
        }
        if (state != RowState.READY) {
            return;
        }
        measuredUntil = last + 1;
        double largest = 0;
        for (int i = 0; i < reported.length; i++) {
            largest = Math.max(largest, Math.abs(level(scores, i)));
        }
        if (last >= trustedFrom && moving.accept(largest)) {
            long at = last - Math.round(window.length() / 2.0 + window.delay());
            change(Math.min(last, at), decided, 1);
        }
        for (int i = 0; i < reported.length; i++) {
            send(i, moving.isActive() ? level(scores, i) : 0, last, decided);
        }
    }

    private double level(ModelScores scores, int index) {
        double level = scores.score(0, index) / values.full();
        return Double.isFinite(level)
                ? Math.rint(LEVELS * Math.max(-1, Math.min(1, level))) / LEVELS
                : 0;
    }

    private void change(long at, long decided, double confidence) {
        changedAt = Math.min(decided, Math.max(changedAt, at));
        observer.event(
                slot.set(
                        moving.isActive() ? EventKind.ONSET : EventKind.OFFSET,
                        channel,
                        changedAt,
                        decided,
                        confidence));
    }

    private void send(int index, double level, long at, long decided) {
        if (level != reported[index]) {
            reported[index] = level;
            observer.event(
                    slot.set(EventKind.VALUE, channel, at, decided, level)
                            .labelled(values.names().get(index)));
        }
    }

    @Override
    public void release(long at, long decided) {
        boolean was = moving.isActive();
        moving.reset();
        if (was) {
            change(at, decided, 0);
        }
        for (int i = 0; i < reported.length; i++) {
            send(i, 0, Math.min(at, decided), decided);
        }
    }

    @Override
    public boolean isActive(int anyChannel) {
        return moving.isActive();
    }
}
