package dev.myogate.runtime.pipeline;

import dev.myogate.runtime.event.EventSlot;
import org.jspecify.annotations.Nullable;

/** Takes a step's output through a window, and through a model and its decoder if there are any. */
final class WindowTap implements StageTree.Tap {
    private final Window window;
    private final @Nullable ModelScores scores;
    private final @Nullable Decoder decoder;
    private final @Nullable EffortMeter effort;
    private final @Nullable Controls controls;
    private final RawHistory history;
    private final EffortGate gate;
    private final Observer observer;
    private final int lookAhead;
    private final boolean joint;
    private final boolean[] due;
    private long next;
    private long known;

    WindowTap(
            Plan plan,
            Plan.Features features,
            int width,
            RawHistory history,
            @Nullable Controls controls,
            Observer observer) {
        this.controls = controls;
        this.history = history;
        this.observer = observer;
        joint = features.joint();
        lookAhead = Step.lookAheadTo(features.input());
        window = new FeatureWindow(features, width, plan.maxGap(), plan.isGated(), history);
        due = new boolean[window.rows()];
        Plan.Detection detection = plan.detection();
        gate =
                new EffortGate(
                        detection == null ? null : detection.minEffort(),
                        width,
                        features.joint(),
                        plan.rateHz());
        if (detection == null) {
            scores = null;
            decoder = null;
            effort = null;
            return;
        }
        scores = new ModelScores(detection, window);
        decoder = Decoder.of(plan, detection, window, gate, width, observer);
        Plan.Effort levels = detection.effort();
        effort =
                levels == null
                        ? null
                        : new EffortMeter(levels, width, features.joint(), decoder, observer);
    }

    Window window() {
        return window;
    }

    /** Tells the last sample that the coming rows can have depended on. */
    void knowUpTo(long sample) {
        known = sample;
    }

    @Override
    public void accept(double[][] block, int frames) {
        observer.finished(Observer.HANDLING);
        for (int i = 0; i < frames; i++, next++) {
            gate.accept(block, i);
            if (effort != null) {
                effort.accept(block, i);
            }
            if (controls != null) {
                controls.accept(history, next);
            }
            if (window.accept(block, i, next)) {
                endWindow();
            }
        }
        observer.finished("features");
    }

    private void endWindow() {
        for (int row = 0; row < due.length; row++) {
            due[row] = decoder == null || decoder.needs(row);
        }
        window.fill(next, due, observer);
        long decided = Math.min(next + lookAhead, known);
        if (scores != null && decoder != null) {
            observer.finished("features");
            scores.evaluate(due);
            scores.show(next, joint, observer);
            gate.endWindow(next);
            decoder.accept(next, decided, scores);
            observer.finished("detector");
        }
        if (effort != null) {
            effort.report(next, decided);
        }
        if (controls != null) {
            controls.endWindow(next, decided);
        }
    }

    boolean isActive() {
        return decoder != null && decoder.isActive(EventSlot.ALL);
    }

    /** Ends whatever is active, where the signal has come to. */
    void release() {
        if (decoder != null) {
            decoder.release(next, known);
        }
        if (effort != null) {
            effort.report(Math.min(next, known), known);
        }
        if (controls != null) {
            controls.release(Math.min(next, known), known);
        }
    }

    /** Starts afresh at the first sample after a long gap. */
    void restartAt(long index) {
        next = index;
        window.reset();
        gate.forgetSignal();
        if (effort != null) {
            effort.forgetSignal();
        }
    }
}
