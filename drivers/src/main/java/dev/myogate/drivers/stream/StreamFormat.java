package dev.myogate.drivers.stream;

import dev.myogate.drivers.support.InputException;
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

    /** Returns a rate that is in range, and refuses any other. */
    public static double requireRate(double rateHz, String place, String option) {
        if (!(rateHz >= MIN_RATE_HZ && rateHz <= MAX_RATE_HZ)) {
            throw new InputException(
                    place,
                    "a sample rate of " + rateHz + " Hz is out of range",
                    "give one from "
                            + (int) MIN_RATE_HZ
                            + " to "
                            + (int) MAX_RATE_HZ
                            + " Hz with "
                            + option);
        }
        return rateHz;
    }

    /** Returns whether a value is a sample, and not NaN, infinite or too large to be one. */
    public static boolean isMeasured(double value) {
        return Math.abs(value) <= MAX_MAGNITUDE;
    }

    /** Returns whether any channel has a sample in a frame, which may be a longer array. */
    public boolean anyMeasured(double[] frame) {
        for (int channel = 0; channel < width(); channel++) {
            if (isMeasured(frame[channel])) {
                return true;
            }
        }
        return false;
    }

    public int width() {
        return channels.size();
    }

    /** Returns this format with a text before the name of each channel. */
    public StreamFormat prefixed(String prefix) {
        return new StreamFormat(
                rateHz,
                channels.stream()
                        .map(
                                own ->
                                        new Channel(
                                                prefix + own.name(),
                                                own.unit(),
                                                own.fullScale(),
                                                own.scale()))
                        .toList());
    }

    public List<String> names() {
        return channels.stream().map(Channel::name).toList();
    }
}
