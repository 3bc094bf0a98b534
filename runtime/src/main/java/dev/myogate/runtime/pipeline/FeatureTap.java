package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.features.ChannelFeatures;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.JointRow;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes rows of features from a step's output, and hands them to the observer and the detector. */
final class FeatureTap implements StageTree.Tap {
    private final ChannelFeatures[] channels;
    private final double[][] rows;
    private final @Nullable JointRow joint;
    private final RawHistory history;
    private final @Nullable Detector detector;
    private final Observer observer;
    private long next;

    FeatureTap(
            Plan.Features plan,
            int width,
            int maxGap,
            RawHistory history,
            @Nullable Detector detector,
            Observer observer) {
        FeatureSet set = plan.set();
        joint = plan.joint() ? new JointRow(set, width) : null;
        this.history = history;
        this.detector = detector;
        this.observer = observer;
        channels = new ChannelFeatures[width];
        Arrays.setAll(channels, channel -> new ChannelFeatures(set, maxGap));
        rows = new double[width][set.width()];
    }

    @Override
    public void accept(double[][] block, int frames) {
        for (int i = 0; i < frames; i++, next++) {
            boolean rowEnds = false;
            for (int channel = 0; channel < channels.length; channel++) {
                rowEnds = channels[channel].accept(block[channel][i], history.value(channel, next));
            }
            if (rowEnds) {
                endRow();
            }
        }
    }

    private void endRow() {
        if (joint != null) {
            observer.window(next, joint.of(channels));
            return;
        }
        for (int channel = 0; channel < channels.length; channel++) {
            if (channels[channel].state() == ChannelFeatures.Row.READY) {
                channels[channel].write(rows[channel], 0);
                observer.features(next, channel, rows[channel]);
            }
        }
        if (detector != null) {
            detector.accept(next, channels, rows);
        }
    }

    /** Starts afresh at the first sample after a long gap. */
    void restartAt(long index) {
        next = index;
        for (ChannelFeatures channel : channels) {
            channel.reset();
        }
    }
}
