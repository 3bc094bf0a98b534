package dev.myogate.drivers;

import java.util.List;

/** What a stream of frames holds. A frame is one sample of every channel. */
public record StreamFormat(double rateHz, List<Channel> channels) {
    public static final int MAX_CHANNELS = 256;
    public static final double MIN_RATE_HZ = 10;
    public static final double MAX_RATE_HZ = 200_000;

    /** No measurement is larger, and squares of squares of this stay finite. */
    public static final double MAX_MAGNITUDE = 1e30;

    public StreamFormat {
        channels = List.copyOf(channels);
    }

    public int width() {
        return channels.size();
    }

    public List<String> names() {
        return channels.stream().map(Channel::name).toList();
    }
}
