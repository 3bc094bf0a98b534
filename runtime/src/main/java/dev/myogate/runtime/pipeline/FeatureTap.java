package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.features.ChannelFeatures;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.JointRow;
import dev.myogate.runtime.event.EventSink;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes rows of features from a step's output, and hands them to the observer and the detector. */
final class FeatureTap implements StageTree.Tap {
    private final ChannelFeatures[] channels;
    private final double[][] rows;
    private final @Nullable JointRow joint;
    private final RawHistory history;
    private final @Nullable Decoder detector;
    private final @Nullable EffortMeter effort;
    private final Observer observer;
    private final int lookAhead;
    private long next;
    private long known;

    FeatureTap(
            Plan plan, Plan.Features features, int width, RawHistory history, Observer observer) {
        FeatureSet set = features.set();
        joint = features.joint() ? new JointRow(set, width) : null;
        this.history = history;
        this.observer = observer;
        lookAhead = Step.lookAheadTo(features.input());
        channels = new ChannelFeatures[width];
        Arrays.setAll(channels, channel -> new ChannelFeatures(set, plan.maxGap()));
        rows = new double[joint == null ? width : 1][set.width()];
        Plan.Detection detection = plan.detection();
        if (detection == null) {
            detector = null;
            effort = null;
            return;
        }
        detector =
                detection.task() instanceof Plan.Gestures gestures
                        ? new GestureDecoder(
                                detection, gestures, features, width, plan.maxGap(), observer)
                        : new ActivationDecoder(
                                detection,
                                (Plan.Activations) detection.task(),
                                features,
                                width,
                                plan.maxGap(),
                                observer);
        Plan.Effort levels = detection.effort();
        effort =
                levels == null
                        ? null
                        : new EffortMeter(levels, width, features.joint(), detector, observer);
    }

    /** Tells the last sample that the coming rows can have depended on. */
    void knowUpTo(long sample) {
        known = sample;
    }

    @Override
    public void accept(double[][] block, int frames) {
        observer.finished(Observer.HANDLING);
        for (int i = 0; i < frames; i++, next++) {
            boolean rowEnds = false;
            for (int channel = 0; channel < channels.length; channel++) {
                rowEnds = channels[channel].accept(block[channel][i], history.value(channel, next));
                if (effort != null) {
                    effort.accept(channel, block[channel][i]);
                }
            }
            if (rowEnds) {
                endRow();
            }
        }
        observer.finished("features");
    }

    private void endRow() {
        if (joint != null) {
            rows[0] = joint.of(channels);
            observer.window(next, rows[0]);
        }
        for (int channel = 0; joint == null && channel < channels.length; channel++) {
            if (channels[channel].state() == ChannelFeatures.RowState.READY) {
                channels[channel].write(rows[channel], 0);
                observer.features(next, channel, rows[channel]);
            }
        }
        long decided = Math.min(next + lookAhead, known);
        if (detector != null) {
            observer.finished("features");
            detector.accept(next, decided, channels, rows);
            observer.finished("detector");
        }
        if (effort != null) {
            effort.report(next, decided);
        }
    }

    void mute(int channel, boolean muted) {
        channels[channel].mute(muted);
    }

    void relearnRest(int channel) {
        channels[channel].relearnRest();
    }

    boolean isActive() {
        return detector != null && detector.isActive(EventSink.ALL);
    }

    /** Ends whatever is active, where the signal has come to. */
    void release() {
        if (detector != null) {
            detector.release(next, known);
        }
        if (effort != null) {
            effort.report(Math.min(next, known), known);
        }
    }

    /** Starts afresh at the first sample after a long gap. */
    void restartAt(long index) {
        next = index;
        for (ChannelFeatures channel : channels) {
            channel.reset();
        }
        if (effort != null) {
            effort.forgetSignal();
        }
    }
}
