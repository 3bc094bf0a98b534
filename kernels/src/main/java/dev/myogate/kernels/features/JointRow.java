package dev.myogate.kernels.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row for all channels: each channel's own features in turn, and then {@code logcov}. No
 * allocation.
 */
public final class JointRow {
    private final int widthOfOne;
    private final @Nullable LogCovariance covariance;
    private final double[] row;

    public JointRow(FeatureSet set, int channels) {
        widthOfOne = set.width();
        covariance = set.has(FeatureType.LOGCOV) ? new LogCovariance(channels, set.window()) : null;
        row = new double[width(set, channels)];
    }

    public static int width(FeatureSet set, int channels) {
        return channels * set.width()
                + (set.has(FeatureType.LOGCOV) ? LogCovariance.width(channels) : 0);
    }

    /**
     * Returns each column's {@code CHANNEL.FEATURE}. A feature of several values numbers them from
     * 1, and {@code logcov} takes the number of the pair's other channel.
     */
    public static List<String> names(FeatureSet set, List<String> channels) {
        List<String> names = new ArrayList<>();
        for (String channel : channels) {
            for (FeatureType type : set.use()) {
                for (int i = 1; i <= type.width(); i++) {
                    names.add(channel + "." + type.key() + (type.width() == 1 ? "" : i));
                }
            }
        }
        for (int i = 0; set.has(FeatureType.LOGCOV) && i < channels.size(); i++) {
            for (int j = i; j < channels.size(); j++) {
                names.add(channels.get(i) + "." + FeatureType.LOGCOV.key() + (j + 1));
            }
        }
        return names;
    }

    /**
     * Returns the newest row, in an array that is reused. NaN stands for what a lost channel
     * affects.
     */
    public double[] of(ChannelFeatures[] channels) {
        boolean anyLost = false;
        int at = 0;
        for (ChannelFeatures channel : channels) {
            if (channel.isLost()) {
                anyLost = true;
                Arrays.fill(row, at, at + widthOfOne, Double.NaN);
            } else {
                channel.write(row, at);
            }
            at += widthOfOne;
        }
        if (anyLost) {
            Arrays.fill(row, at, row.length, Double.NaN);
        } else if (covariance != null) {
            covariance.write(channels, row, at);
        }
        return row;
    }
}
