package dev.myogate.kernels.features;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row for all channels: each channel's own features in turn, and then {@code logcov}. No
 * allocation.
 */
public final class JointRow {
    private final int widthOfOne;
    private final @Nullable LogCovariance covariance;
    private final double[] row;

    /** The same frame by frame; empty unless it is wanted so. */
    private final double[] byTime;

    public JointRow(FeatureSet set, int channels) {
        widthOfOne = set.width();
        covariance = set.has(FeatureType.LOGCOV) ? new LogCovariance(channels, set.window()) : null;
        row = new double[width(set, channels)];
        byTime = new double[set.timeFirst() ? row.length : 0];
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
                int width = type.width(set.window());
                for (int i = 1; i <= width; i++) {
                    names.add(channel + "." + type.key() + (width == 1 ? "" : i));
                }
            }
        }
        for (int i = 0; set.has(FeatureType.LOGCOV) && i < channels.size(); i++) {
            for (int j = i; j < channels.size(); j++) {
                names.add(channels.get(i) + "." + FeatureType.LOGCOV.key() + (j + 1));
            }
        }
        return set.timeFirst()
                ? IntStream.range(0, names.size())
                        .mapToObj(
                                i ->
                                        names.get(
                                                i % channels.size() * set.window()
                                                        + i / channels.size()))
                        .toList()
                : names;
    }

    /** Returns the old index of each feature, once channel i is what {@code from[i]} was. */
    public static int[] rearranged(FeatureSet set, int[] from) {
        int channels = from.length, each = set.width(), at = 0;
        int[] old = new int[width(set, channels)];
        for (; at < channels * each; at++) {
            old[at] =
                    set.timeFirst()
                            ? at - at % channels + from[at % channels]
                            : from[at / each] * each + at % each;
        }
        for (int i = 0; set.has(FeatureType.LOGCOV) && i < channels; i++) {
            for (int j = i; j < channels; j++) {
                int row = Math.min(from[i], from[j]), column = Math.max(from[i], from[j]);
                old[at++] = channels * each + row * channels - row * (row + 1) / 2 + column;
            }
        }
        return old;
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
        for (int i = 0; i < byTime.length; i++) {
            byTime[i] = row[i % channels.length * widthOfOne + i / channels.length];
        }
        return byTime.length == 0 ? row : byTime;
    }
}
