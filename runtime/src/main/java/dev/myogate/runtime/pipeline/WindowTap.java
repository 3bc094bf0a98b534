package dev.myogate.runtime.pipeline;

import dev.myogate.runtime.event.EventSlot;
import org.jspecify.annotations.Nullable;

/** Takes a step's output through a window, and through a model and its decoder if there are any. */
final class WindowTap implements StageTree.Tap {
    private final Window window;
    private final @Nullable ModelScores scores;
    private final @Nullable Decoder decoder;
    private final @Nullable EffortMeter effort;
    private final Observer observer;
    private final int lookAhead;
    private long next;
    private long known;

    WindowTap(Plan plan, Plan.Features features, int width, RawHistory history, Observer observer) {
        this.observer = observer;
        lookAhead = Step.lookAheadTo(features.input());
        window = new FeatureWindow(features, width, plan.maxGap(), history);
        Plan.Detection detection = plan.detection();
        if (detection == null) {
            scores = null;
            decoder = null;
            effort = null;
            return;
        }
        scores = new ModelScores(detection.classifier(), window);
        decoder = Decoder.of(plan, detection, window, width, observer);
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
            for (int channel = 0; effort != null && channel < block.length; channel++) {
                effort.accept(channel, block[channel][i]);
            }
            if (window.accept(block, i, next)) {
                endWindow();
            }
        }
        observer.finished("features");
    }

    private void endWindow() {
        window.fill(next, observer);
        long decided = Math.min(next + lookAhead, known);
        if (scores != null && decoder != null) {
            observer.finished("features");
            scores.evaluate();
            decoder.accept(next, decided, scores);
            observer.finished("detector");
        }
        if (effort != null) {
            effort.report(next, decided);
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
    }

    /** Starts afresh at the first sample after a long gap. */
    void restartAt(long index) {
        next = index;
        window.reset();
        if (effort != null) {
            effort.forgetSignal();
        }
    }
}
