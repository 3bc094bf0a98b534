package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.RowState;
import dev.myogate.kernels.features.ChannelFeatures;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.FeatureType;
import dev.myogate.kernels.features.JointRow;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A window whose rows are features. */
final class FeatureWindow implements Window {
    private final FeatureSet set;
    private final double delay;
    private final boolean steadyFloor;
    private final RawHistory history;
    private final ChannelFeatures[] channels;
    private final @Nullable JointRow joint;
    private final double[][] rows;

    FeatureWindow(
            Plan.Features features, int width, int maxGap, boolean gated, RawHistory history) {
        this.history = history;
        set = features.set();
        steadyFloor = set.has(FeatureType.BANDS);
        delay = Step.delayTo(features.input());
        channels = new ChannelFeatures[width];
        Arrays.setAll(channels, channel -> new ChannelFeatures(set, maxGap, gated));
        joint = features.joint() ? new JointRow(set, width) : null;
        rows = new double[joint == null ? width : 1][set.width()];
    }

    @Override
    public boolean accept(double[][] block, int frame, long index) {
        boolean ends = false;
        for (int channel = 0; channel < channels.length; channel++) {
            ends = channels[channel].accept(block[channel][frame], history.value(channel, index));
        }
        return ends;
    }

    @Override
    public void fill(long last, boolean[] due, Observer observer) {
        if (joint != null) {
            rows[0] = joint.of(channels);
            observer.window(last, rows[0]);
            return;
        }
        for (int channel = 0; channel < channels.length; channel++) {
            if (channels[channel].state() == RowState.READY) {
                if (due[channel]) {
                    channels[channel].write(rows[channel], 0);
                }
                observer.features(last, channel, rows[channel]);
            }
        }
    }

    @Override
    public boolean isFaint(int row) {
        return channels[row].isFaint();
    }

    @Override
    public long takeActiveStart(int row) {
        return channels[row].takeActiveStart();
    }

    @Override
    public boolean isQuiet(int row) {
        return channels[row].isQuiet();
    }

    @Override
    public int rows() {
        return rows.length;
    }

    @Override
    public double[] row(int row) {
        return rows[row];
    }

    /** A joint row is as bad as its worst channel. */
    @Override
    public RowState state(int row) {
        RowState worst = channels[row].state();
        for (int channel = 0; joint != null && channel < channels.length; channel++) {
            RowState own = channels[channel].state();
            worst = (own == RowState.DEAD || worst == RowState.READY) ? own : worst;
        }
        return worst;
    }

    @Override
    public int length() {
        return set.window();
    }

    @Override
    public int step() {
        return set.step();
    }

    @Override
    public double delay() {
        return delay;
    }

    @Override
    public double samplesSinceChange(int row, boolean onset, long seen, long limit) {
        return channels[row].samplesSinceChange(onset, seen, limit);
    }

    @Override
    public double energy(int channel) {
        return channels[channel].energy();
    }

    @Override
    public double restingEnergy(int channel) {
        return channels[channel].state() == RowState.DEAD ? 0 : channels[channel].restingEnergy();
    }

    @Override
    public boolean isUndiminished(int row) {
        return channels[row].isUndiminished();
    }

    @Override
    public boolean hasSteadyFloor() {
        return steadyFloor;
    }

    @Override
    public double[][] rest(int channel) {
        return channels[channel].rest();
    }

    @Override
    public void assumeRest(int channel, double[][] blocks) {
        channels[channel].assumeRest(blocks);
    }

    @Override
    public void mute(int channel, boolean muted) {
        channels[channel].mute(muted);
    }

    @Override
    public void relearnRest(int channel) {
        channels[channel].relearnRest();
    }

    @Override
    public void reset() {
        for (ChannelFeatures channel : channels) {
            channel.reset();
        }
    }
}
